package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.Libraries;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Hears from each woven frame that an exception leaves, or is caught in. */
public final class Recorder {
  private static final int MAX_CAUSES = 16;
  private static final int SPARE_FRAMES = 1_000;
  private static final int FRAMES_PER_TIME = 16;
  private static final ThreadLocal<OfThread> THREAD = ThreadLocal.withInitial(OfThread::new);

  private static final class OfThread {
    boolean busy;

    /** How many throws there had been when its pool gave it the present task. */
    long taskStart;

    @Nullable WeakReference<Throw> last;

    private int timed;
    private int framesLeft;
    private long time;

    /** Reads the clock once for several frames: it is most of what a refused frame costs. */
    long timeOf(Throwable exception) {
      int hash = System.identityHashCode(exception);
      if (hash != timed || --framesLeft < 0) {
        timed = hash;
        framesLeft = FRAMES_PER_TIME;
        time = System.currentTimeMillis();
      }
      return time;
    }
  }

  private Recorder() {}

  /** A class initializer that first ran on a thread out of stack would stay broken for good. */
  public static void prepare() {
    Throwable sample = new Throwable(new Throwable());
    String site = "a/b/-f/0/this/c";
    Object[] given = {sample, site, "", List.of(1, "")};
    boolean unused = wants(given);
    thrown(given);
    copy(Throws.add(sample), JdkValues.stackOf(sample)[0], Site.decode(site), given);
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

  /** The quick test before {@link #thrown}, which control flow seldom passes. */
  public static boolean wants(Object[] given) {
    Throwable exception = (Throwable) given[0];
    Throw known = Throws.of(exception);
    if (known != null && (known.reused || known.budget != null)) {
      return !known.reused;
    }
    return Budget.of((String) given[1], exception).allows(THREAD.get().timeOf(exception));
  }

  /** Takes the exception, the encoded {@link Site}, and then the values of its variables. */
  public static void thrown(Object[] given) {
    Throwable exception = (Throwable) given[0];
    Budget budget = Budget.of((String) given[1], exception);
    Throw known = Throws.of(exception);
    boolean first = known == null || known.budget == null;
    if (holds(given, budget.site.arguments().length(), exception)) {
      // A helper that throws what it is given is in no stack trace. Its caller speaks next.
      return;
    }
    if (first && exception instanceof StackOverflowError) {
      int unused = descend(SPARE_FRAMES);
    }
    OfThread thread = THREAD.get();
    if (thread.busy) {
      return;
    }
    long now = System.currentTimeMillis();
    thread.busy = true;
    try {
      Throw current = known != null ? known : Throws.add(exception);
      Throw.Step step =
          new Throw.Step(
              budget.site,
              hashOfArguments(budget.site, given),
              holds(given, budget.site.names().size(), exception));
      if (first && current.begin(budget, wayOf(exception, budget.site), Libraries.traceId())) {
        budget.take(now);
        adoptCauses(current, exception, step, given);
      }
      Throw last = thread.last == null ? null : thread.last.get();
      WeakReference<Throw> wrapper = current.wrapper;
      boolean unwrapped =
          last != null && wrapper != null && wrapper.refersTo(last) && current.vouched;
      StackTraceElement frame = current.pass(step, now, unwrapped ? last : null);
      if (frame != null && current.hasRoom(budget.site)) {
        copy(current, frame, budget.site, given);
      }
      thread.last = new WeakReference<>(current);
    } finally {
      thread.busy = false;
    }
  }

  /** Overflows, so that the stub goes on, until there is stack enough to load a class. */
  private static int descend(int frames) {
    return frames == 0 ? 0 : descend(frames - 1) + 1;
  }

  /** Whether one of the first variables is that exception. */
  private static boolean holds(Object[] given, int variables, @Nullable Throwable exception) {
    for (int i = 0; exception != null && i < variables; i++) {
      if (given[2 + i] == exception) {
        return true;
      }
    }
    return false;
  }

  /** Tells one call of a method from another. */
  private static int hashOfArguments(Site site, Object[] given) {
    int hash = 0;
    for (int i = 0; i < site.arguments().length(); i++) {
      Object value = site.arguments().charAt(i) == Site.FIXED ? given[2 + i] : null;
      boolean boxed =
          (value instanceof Number || value instanceof Character)
              && value.getClass().getPackageName().equals("java.lang");
      if (value != null) {
        hash = 31 * hash + (boxed ? value.hashCode() : System.identityHashCode(value));
      }
    }
    return hash;
  }

  /** A future makes its wrapper where the task failed, and throws it where it is joined. */
  private static Way wayOf(Throwable exception, Site site) {
    return exception.getClass() == CompletionException.class ? Way.from(site) : Way.of(exception);
  }

  private static void adoptCauses(
      Throw current, Throwable exception, Throw.Step step, Object[] given) {
    List<Throw> chain = new ArrayList<>(List.of(current));
    Throwable next = JdkValues.causeOf(exception);
    for (; next != null && chain.size() <= MAX_CAUSES; next = JdkValues.causeOf(next)) {
      Throw cause = Throws.add(next);
      if (chain.contains(cause)) {
        return;
      }
      WeakReference<Throw> earlier = cause.wrapper;
      Throw between = earlier == null ? null : earlier.get();
      boolean nested =
          between != null
              && (chain.contains(between)
                  || holds(given, step.site().names().size(), between.get()));
      cause.wrapIn(current, exception.getClass().getName(), step, nested ? between : null);
      chain.add(cause);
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
