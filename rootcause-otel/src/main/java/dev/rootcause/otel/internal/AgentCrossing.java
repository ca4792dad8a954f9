package dev.rootcause.otel.internal;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.trace.Span;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins the application's side to the SDK's, which is in this class loader or in the Java agent's.
 *
 * <p>The two sides share one function, and speak in JDK types. Given null, it returns the current
 * span's chain; given an exception, the chain where that was thrown; and null if it knows none. A
 * chain is an array: the trace id, the count of omitted spans (Long), whether there is a gap
 * (Boolean), and the remote parent's id or null; then for each span, innermost first, its name, id,
 * kind, and an array of keys and values in turn, or null if those are lost. Nobody changes a chain.
 *
 * <p>Statics are not shared with the agent, so the extension leaves its function in an empty thread
 * group. That needs no span, no waiting and no internal API.
 */
public final class Bridge {
  public static final int HEADER = 4;
  public static final int PER_SPAN = 4;

  /** The number changes with the layout, in case the extension and the dependency differ. */
  private static final String GROUP_NAME = "rootcause-otel-bridge-1";

  private static volatile @Nullable Function<@Nullable Throwable, Object @Nullable []> local;
  private static volatile @Nullable Function<@Nullable Throwable, Object @Nullable []> agent;
  private static volatile boolean searched;

  private Bridge() {}

  /** Called by the SDK's side, any number of times. */
  public static synchronized void publish(
      Function<@Nullable Throwable, Object @Nullable []> tracker) {
    if (local == null) {
      // The agent relocates the API for its extensions.
      local = isAgents(Span.class) ? new Mailbox(tracker) : tracker;
    }
  }

  public static Object @Nullable [] ask(@Nullable Throwable exception) {
    Function<@Nullable Throwable, Object @Nullable []> tracker = local;
    Object[] chain = tracker == null ? null : tracker.apply(exception);
    if (chain != null) {
      return chain;
    }
    tracker = extension();
    return tracker == null ? null : tracker.apply(exception);
  }

  public static boolean isAgents(Class<?> type) {
    return type.getName().startsWith("io.opentelemetry.javaagent.");
  }

  public static boolean hasExtension() {
    return extension() != null;
  }

  /** One search is enough, because the agent starts its SDK before the application runs. */
  @SuppressWarnings("unchecked")
  private static @Nullable Function<@Nullable Throwable, Object @Nullable []> extension() {
    if (!searched) {
      ThreadGroup system = systemGroup();
      ThreadGroup[] groups = new ThreadGroup[system.activeGroupCount() + 16];
      for (int i = system.enumerate(groups, false) - 1; i >= 0; i--) {
        if (GROUP_NAME.equals(groups[i].getName()) && groups[i] instanceof Function<?, ?> found) {
          agent = (Function<@Nullable Throwable, Object @Nullable []>) found;
        }
      }
      searched = true;
    }
    return agent;
  }

  private static ThreadGroup systemGroup() {
    ThreadGroup group = requireNonNull(Thread.currentThread().getThreadGroup());
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /** From Java 19 its parent holds it weakly; {@link #local} keeps it alive. */
  private static final class Mailbox extends ThreadGroup
      implements Function<@Nullable Throwable, Object @Nullable []> {
    private final Function<@Nullable Throwable, Object @Nullable []> tracker;

    Mailbox(Function<@Nullable Throwable, Object @Nullable []> tracker) {
      super(systemGroup(), GROUP_NAME);
      this.tracker = tracker;
    }

    @Override
    public Object @Nullable [] apply(@Nullable Throwable exception) {
      return tracker.apply(exception);
    }
  }
}
