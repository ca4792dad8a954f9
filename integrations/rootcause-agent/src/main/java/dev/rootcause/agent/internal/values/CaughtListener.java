package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.Recent;
import dev.rootcause.agent.internal.caught.Threads;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a thread's recent exceptions, and the failure file, what the {@link Recorder} hears. */
public final class CaughtListener {
  private final Supplier<@Nullable String> trace;
  private final ThreadLocal<OfThread> threads;

  private volatile BooleanSupplier hasFile = () -> false;
  private volatile File file = (exception, traceId, recording) -> {};

  /** The failure file, which may be an application's own library's. */
  public interface File {
    void thrown(Throwable exception, @Nullable String traceId, @Nullable Object recording);
  }

  CaughtListener(Supplier<@Nullable String> trace, ThreadLocal<OfThread> threads) {
    this.trace = trace;
    this.threads = threads;
  }

  /** Sets the failure file that is to hear of exceptions that come to the application's code. */
  public void tell(BooleanSupplier isOn, File listener) {
    file = listener;
    hasFile = isOn;
  }

  void made(Throwable exception, OfThread thread, @Nullable String traceId) {
    if (!thread.isOurs) {
      Threads.current().made(exception, System.currentTimeMillis(), traceId);
    }
  }

  /** The exception leaves a woven frame, or is caught in one. */
  void passes(Throwable exception, String site, boolean isStackless) {
    Recent known = Threads.ifAny();
    if (known != null && known.goesOn(exception, site, trace)) {
      return;
    }
    OfThread thread = threads.get();
    if (!thread.busy && !thread.isOurs) {
      Recent recent = Threads.current();
      if (recent.arrives(exception, site, isStackless, trace)) {
        tellFile(exception, recent, thread);
      }
    }
  }

  /** Copying a frame takes time, which must not count towards the exception's age. */
  void moves(Throwable exception) {
    Recent recent = Threads.ifAny();
    if (recent != null) {
      recent.moves(exception, System.currentTimeMillis());
    }
  }

  /** Notes that the application's code was handed the exception, and says whether that is news. */
  boolean given(Throwable exception) {
    Recent recent = Threads.ifAny();
    return recent != null && recent.given(exception, trace);
  }

  void seen(Throwable exception, OfThread thread) {
    tellFile(exception, Threads.current(), thread);
  }

  private void tellFile(Throwable exception, Recent recent, OfThread thread) {
    if (!thread.busy && hasFile.getAsBoolean()) {
      thread.busy = true;
      try {
        String traceId = trace.get();
        file.thrown(exception, traceId, new Unlogged(exception, recent, traceId));
      } finally {
        thread.busy = false;
      }
    }
  }
}
