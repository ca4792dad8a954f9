package dev.rootcause.agent.internal.libraries;

import static java.util.Objects.requireNonNull;

import dev.rootcause.agent.internal.code.Loaders;
import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One application's copy of Rootcause. It pins nothing. */
abstract class Library extends WeakReference<ClassLoader> {

  /** One object, so that asking for a trace allocates nothing. */
  final Supplier<@Nullable String> tracer = () -> isRunning() ? traceId() : null;

  Library(ClassLoader loader) {
    super(loader);
  }

  /** Null if the agent is to assemble the entry itself. */
  abstract Libraries.@Nullable Captured capture(Throwable logged);

  /** What an entry without an exception gets. Null if the agent is to assemble that itself. */
  @Nullable LoggedFailure captureCaught() {
    return null;
  }

  /** By its own settings. Null if it is of a release that cannot be asked. */
  @Nullable String fingerprint(Throwable exception) {
    return null;
  }

  /** Whether it writes a failure file. */
  boolean hasFile() {
    return false;
  }

  /** Tells its failure file of an exception. */
  void thrown(Throwable exception, @Nullable String traceId, @Nullable Object recording) {}

  abstract @Nullable String traceId();

  abstract @Nullable Object redact(String key, Object value);

  boolean isRunning() {
    return Loaders.isRunning(get());
  }

  static Libraries.Captured captured(Map<?, ?> answer, UnaryOperator<LoggedFailure> change) {
    return new Libraries.Captured(
        change.apply(LoggedFailure.printed(answer)), (Runnable) requireNonNull(answer.get("done")));
  }

  /** One that has come through the entrance. Its class holds the function. */
  static final class Entered extends Library {
    // These are asked at every throw.
    private static final Object[] HAS_FILE = {"hasFile"};
    private static final Object[] TRACE_ID = {"traceId"};

    private final WeakReference<Function<Object[], @Nullable Object>> entrance;

    /** If not, its model of values is another, and the agent adds them at the block's end. */
    private final boolean sharesValues;

    Entered(
        ClassLoader loader, Function<Object[], @Nullable Object> entrance, boolean sharesValues) {
      super(loader);
      this.sharesValues = sharesValues;
      this.entrance = new WeakReference<>(entrance);
    }

    private @Nullable Object ask(@Nullable Object... call) {
      Function<Object[], @Nullable Object> library = entrance.get();
      return library == null ? null : library.apply(call);
    }

    @Override
    Libraries.@Nullable Captured capture(Throwable logged) {
      return ask("capture", logged) instanceof Map<?, ?> answer
          ? captured(answer, failure -> sharesValues ? failure : failure.withValuesOf(logged))
          : null;
    }

    @Override
    @Nullable LoggedFailure captureCaught() {
      if (!sharesValues) {
        return null;
      }
      return ask("captureCaught") instanceof Map<?, ?> answer
          ? LoggedFailure.printed(answer)
          : LoggedFailure.NOTHING;
    }

    @Override
    @Nullable String fingerprint(Throwable exception) {
      return (String) ask("fingerprint", exception);
    }

    @Override
    boolean hasFile() {
      return Boolean.TRUE.equals(ask(HAS_FILE));
    }

    @Override
    void thrown(Throwable exception, @Nullable String traceId, @Nullable Object recording) {
      Object unused = ask("thrown", exception, traceId, recording);
    }

    @Override
    @Nullable String traceId() {
      return (String) ask(TRACE_ID);
    }

    @Override
    @Nullable Object redact(String key, Object value) {
      return ask("redact", key, value);
    }
  }
}
