package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Gaps;
import dev.rootcause.agent.internal.weave.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * The woven frames of a stack, innermost first.
 *
 * @param isCut whether there may be more, as in a stack overflow
 */
record Way(List<StackTraceElement> frames, boolean isCut) {
  static final Way NONE = new Way(List.of(), false);

  private static final int MAX_FRAMES = 128;

  /** The JVM's default limit for a stack trace. */
  private static final int MAX_TRACE = 1_024;

  static Way here() {
    return of(new Throwable());
  }

  /** As a stub sees it. A stub has no line, so its frame has one only if the site has no other. */
  static Way from(Site site) {
    Way way = here();
    int at = way.next(-1, site, true);
    if (at < 0) {
      return NONE;
    }
    List<StackTraceElement> frames = new ArrayList<>(way.frames.subList(at, way.frames.size()));
    int line =
        site.lines().size() == 1 && !site.lines().contains(0) ? site.lines().iterator().next() : -1;
    frames.set(
        0, new StackTraceElement(site.type(), site.method(), frames.get(0).getFileName(), line));
    return new Way(frames, way.isCut);
  }

  static Way of(Throwable exception) {
    StackTraceElement[] all = JdkValues.stackOf(exception);
    List<StackTraceElement> woven = new ArrayList<>();
    for (int i = 0; i < all.length && woven.size() < MAX_FRAMES; i++) {
      if (ApplicationCode.includes(all[i].getClassName())) {
        woven.add(all[i]);
      }
    }
    return new Way(woven, woven.size() == MAX_FRAMES || all.length >= MAX_TRACE);
  }

  /**
   * The frame of the site, if it is the next after the one reached; or -1. The first to be heard
   * may be any, and may have made the exception on another line or in a helper.
   */
  int next(int reached, Site site, boolean onAnyLine) {
    int inMethod = -1;
    for (int i = reached + 1; i < frames.size(); i++) {
      StackTraceElement frame = frames.get(i);
      boolean anyLine = reached < 0 && (onAnyLine || frame.getLineNumber() < 0);
      if (anyLine ? site.isIn(frame) : site.isAt(frame)) {
        return i;
      }
      if (reached >= 0 && !mayBeUnheard(i)) {
        break;
      }
      inMethod = reached < 0 && inMethod < 0 && site.isIn(frame) ? i : inMethod;
    }
    return inMethod;
  }

  /** A Mockito spy calls its method again, from code that was added after the stubs. */
  private boolean mayBeUnheard(int index) {
    StackTraceElement frame = frames.get(index);
    StackTraceElement inner = frames.get(index - 1);
    return Gaps.has(frame)
        || (frame.getMethodName().equals(inner.getMethodName())
            && frame.getClassName().equals(inner.getClassName()));
  }

  boolean isIn(int index, Site site) {
    return index >= 0 && index < frames.size() && site.isIn(frames.get(index));
  }

  boolean endsIn(String method) {
    return !frames.isEmpty() && frames.get(frames.size() - 1).getMethodName().equals(method);
  }

  boolean isLeft(int reached) {
    return goesOnIn(reached, NONE);
  }

  boolean isCutAfter(int reached) {
    return isCut && reached >= 0 && isLeft(reached);
  }

  /** Whether the stack has every frame after the one reached, on the same line. */
  boolean goesOnIn(int reached, Way stack) {
    for (int i = reached + 1; i < frames.size(); i++) {
      if (!stack.frames.contains(frames.get(i)) && !Gaps.has(frames.get(i))) {
        return false;
      }
    }
    return true;
  }
}
