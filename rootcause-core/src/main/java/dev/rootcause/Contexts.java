package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.HookRunner;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.tree.Throwables;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the reports behind {@link Reports#withContext}. */
final class Contexts {
  private Contexts() {}

  static RuntimeException wrap(Supplier<String> message, Exception failure) {
    if (unwrap(failure) instanceof CancellationException) {
      return (RuntimeException) failure;
    }
    // Subclasses of InterruptedIOException, such as SocketTimeoutException, are no interrupts.
    if (failure instanceof InterruptedException
        || (failure.getClass() == InterruptedIOException.class
            && Throwables.cause(failure) instanceof InterruptedException)) {
      Thread.currentThread().interrupt();
    }
    return new Report(text(message), List.of(failure), Origin.FACTORY);
  }

  static <T extends @Nullable Object> CompletableFuture<T> wrap(
      Supplier<String> message, CompletionStage<T> future) {
    Config config = Config.current();
    boolean whole = config.has(Backtrace.ALL) && !config.has(Backtrace.OFF);
    List<StackTraceElement> caller =
        whole ? StackTrace.capture().frames() : List.of(Frames.creator());
    Origin origin = new Origin(true, 0, caller.isEmpty() ? null : caller, Notes.open());
    CompletableFuture<T> result = new CompletableFuture<>();
    Wrapping wrapping = new Wrapping(message, origin);
    Runnable propagated = HookRunner.propagate(config.hooks(), wrapping);
    var unused =
        future.whenComplete(
            (value, thrown) -> {
              if (thrown == null) {
                result.complete(value);
              } else {
                result.completeExceptionally(wrapping.apply(unwrap(thrown), propagated));
              }
            });
    return result;
  }

  private static Throwable unwrap(Throwable thrown) {
    Throwable cause = thrown instanceof CompletionException ? Throwables.cause(thrown) : null;
    return cause == null ? thrown : cause;
  }

  private static @Nullable String text(Supplier<String> message) {
    return UserCode.call(message, e -> UserCode.failed("message", e));
  }

  /** Makes a future's report inside whatever the hooks wrap around it. */
  private static final class Wrapping implements Runnable {
    private final Supplier<String> message;
    private final Origin origin;
    private @Nullable Throwable failure;
    private @Nullable Report report;

    Wrapping(Supplier<String> message, Origin origin) {
      this.message = message;
      this.origin = origin;
    }

    Throwable apply(Throwable thrown, Runnable propagated) {
      if (thrown instanceof Error || thrown instanceof CancellationException) {
        return thrown;
      }
      failure = thrown;
      try {
        propagated.run();
      } catch (Throwable e) {
        Warnings.once("propagate", "A hook failed to restore its surroundings", e);
      }
      run(); // In case a hook did not.
      return report == null ? thrown : report;
    }

    @Override
    public void run() {
      if (report == null && failure != null) {
        report = new Report(text(message), List.of(failure), origin);
      }
    }
  }
}
