package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.Libraries;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears from each woven frame that an exception leaves, or is caught in. */
public final class Recorder {
  static final int MAX_CAUSES = 16;
  private static final ThreadLocal<OfThread> THREAD = ThreadLocal.withInitial(OfThread::new);

  private static final class OfThread {
    boolean busy;

    /** How many throws there had been when its pool gave it the present task. */
    long taskStart;

    @Nullable WeakReference<Throw> last;
  }

  private Recorder() {}

  /** A class initializer that first ran on a thread out of stack would stay broken for good. */
  public static void prepare() {
    Throwable sample = new Throwable();
    new Copier().addVariable(new ArrayList<>(), "", List.of(JdkValues.stackOf(sample)));
    Budget.of("a/b/-0/0", sample);
    var unused = Throws.of(sample);
  }

  public static void taskBegins() {
    THREAD.get().taskStart = Throws.COUNT.get();
  }

  static long taskStart() {
    return THREAD.get().taskStart;
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  static long threadId() {
    return Thread.currentThread().getId();
  }

  /** Takes the exception, the encoded {@link Site}, and then the values of its variables. */
  public static void thrown(Object[] given) {
    Throwable exception = (Throwable) given[0];
    Budget budget = Budget.of((String) given[1], exception);
    Throw known = Throws.of(exception);
    long now = System.currentTimeMillis();
    boolean first = known == null || known.budget == null;
    if (isArgument(budget.site, given) || (first && !budget.take(now))) {
      return;
    }
    OfThread thread = THREAD.get();
    if (thread.busy) {
      return;
    }
    thread.busy = true;
    try {
      Throw current = known != null ? known : Throws.add(exception);
      if (first) {
        begin(current, exception, budget);
      }
      Throw last = thread.last == null ? null : thread.last.get();
      WeakReference<Throw> wrapper = current.wrapper;
      boolean unwrapped =
          last != null && wrapper != null && wrapper.refersTo(last) && current.vouched;
      StackTraceElement frame =
          current.pass(
              budget.site, hashOfArguments(budget.site, given), now, unwrapped ? last : null);
      if (frame != null && current.hasRoom(budget.site)) {
        copy(current, frame, budget.site, given);
      }
      thread.last = new WeakReference<>(current);
    } finally {
      thread.busy = false;
    }
  }

  /** A helper that throws what it is given is in no stack trace. Its caller speaks next. */
  private static boolean isArgument(Site site, Object[] given) {
    for (int i = 0; i < site.arguments(); i++) {
      if (given[2 + i] == given[0]) {
        return true;
      }
    }
    return false;
  }

  /** Tells one call of a method from another. */
  private static int hashOfArguments(Site site, Object[] given) {
    int hash = 0;
    for (int i = 0; i < site.arguments(); i++) {
      Object value = given[2 + i];
      boolean boxed =
          (value instanceof Number || value instanceof Character)
              && value.getClass().getPackageName().equals("java.lang");
      hash = 31 * hash + (boxed ? value.hashCode() : System.identityHashCode(value));
    }
    return hash;
  }

  private static void begin(Throw current, Throwable exception, Budget budget) {
    List<StackTraceElement> frames = Throw.wovenFrames(exception);
    if (!current.begin(budget, frames, Libraries.traceId())) {
      return;
    }
    Throwable next = JdkValues.causeOf(exception);
    for (int i = 0;
        next != null && next != exception && i < MAX_CAUSES;
        i++, next = JdkValues.causeOf(next)) {
      Throw cause = Throws.add(next);
      WeakReference<Throw> inner = cause.wrapper;
      Throw between = inner == null ? null : inner.get();
      boolean ours =
          cause.thread != threadId()
              || cause.isCaughtWithin(frames)
              || (cause.vouched && between != null && between.vouched);
      cause.wrapper = new WeakReference<>(current);
      cause.vouched = ours;
    }
  }

  private static void copy(Throw current, StackTraceElement frame, Site site, Object[] given) {
    Copier copier = new Copier();
    List<Object> variables = new ArrayList<>();
    List<Object> ofThis = new ArrayList<>();
    for (int i = 0; i < site.names().size(); i++) {
      String name = site.names().get(i);
      if (!name.equals("this")) {
        copier.addVariable(variables, name, given[2 + i]);
      } else if (given[2 + i] != null) {
        copier.addPlainFields(ofThis, "this.", given[2 + i]);
      }
    }
    current.add(frame, variables, ofThis, copier.bytes);
  }
}
