package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.copies.SecretName;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Looks for a secret's name in the woven frames above the one that caught an exception. Those are
 * not copied, and may be the only ones that know what a helper such as {@code parse(s)} was given.
 */
public final class Callers {
  private static final int WOVEN = 6;

  /** Code further out than this is on the stack of every request. */
  private static final int FRAMES = 16;

  private Callers() {}

  /** Whether there are any, from this index of the stack on. */
  public static boolean areWoven(StackTraceElement[] stack, int first) {
    for (int i = first; i < Math.min(first + FRAMES, stack.length); i++) {
      if (Authorship.of(stack[i].getClassName()).isWoven()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the line of one of them passes a secret on, as its class file says.
   *
   * @param first the index of the first of them in the exception's stack
   * @param copied the names of the variables that were copied, whose secrets are known
   */
  public static boolean passASecret(Throwable exception, int first, Set<String> copied) {
    StackTraceElement[] stack = Exceptions.stackOf(exception);
    List<Class<?>> classes = RawStack.classes(exception);
    int end = Math.min(first + FRAMES, Math.min(stack.length, classes.size()));
    for (int i = first, woven = 0; i < end && woven < WOVEN; i++) {
      Class<?> type = classes.get(i);
      if (Authorship.of(type).isWoven() && type.getName().equals(stack[i].getClassName())) {
        woven++;
        if (new LibraryFrame(stack[i], Layouts.of(type, stack[i], -1, -1), null)
            .passesCredentialsBesides(copied)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether one of them holds a secret's name now, as a key or in a document. */
  static boolean holdASecretsName(LiveFrames live, Site catcher) {
    return live.walk(frames -> holdASecretsName(live, frames, catcher));
  }

  private static boolean holdASecretsName(
      LiveFrames live, Iterator<StackFrame> frames, Site catcher) {
    while (frames.hasNext() && !frames.next().getClassName().equals(catcher.type())) {
      // These are our own.
    }
    for (int i = 0, woven = 0; i < FRAMES && woven < WOVEN && frames.hasNext(); i++) {
      StackFrame frame = frames.next();
      if (Authorship.of(frame.getDeclaringClass()).isWoven()) {
        woven++;
        for (Object slot : live.slotsOf(frame)) {
          if (slot instanceof String && SecretName.isIn(slot)) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
