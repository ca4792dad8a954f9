package dev.rootcause.otel;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Reports;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.otel.internal.export.ExportLimiter;
import dev.rootcause.otel.internal.export.FailureExport;
import dev.rootcause.otel.internal.wiring.FailureProcessor;
import dev.rootcause.spi.Settings;
import io.opentelemetry.sdk.trace.SpanProcessor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Exports the failing path of a request that was not sampled: each span that fails or in which an
 * exception is logged, and its ancestors. They have the attribute {@code rootcause.export_reason}.
 *
 * <pre>{@code
 * builder.addSpanProcessor(FailureSpanProcessor.wrap(BatchSpanProcessor.builder(exporter).build()));
 * }</pre>
 *
 * <p>It needs {@link RootcauseSampler}, which records such requests. Outgoing headers do not
 * change. Wrap a scrubbing processor too, so that it sees the events that this one adds.
 */
public final class FailureSpanProcessor {
  private FailureSpanProcessor() {}

  /**
   * Exports about 10 failures a second, and about 2 a second with one fingerprint. The system
   * properties {@code rootcause.export-rate} and {@code rootcause.export-rate-per-fingerprint}, or
   * their environment variables, change that.
   */
  public static SpanProcessor wrap(SpanProcessor exporting) {
    return wrap(exporting, Settings.system()::get);
  }

  /**
   * Reads the two rates from elsewhere. One that is not a number above zero gives a warning, and
   * keeps its default.
   *
   * @param settings gives a property's text, or null if it is not set
   */
  public static SpanProcessor wrap(
      SpanProcessor exporting, Function<String, @Nullable String> settings) {
    requireNonNull(exporting, "exporting");
    return FailureProcessor.around(
        exporting,
        new FailureExport(
            new ExportLimiter(settings, System::nanoTime),
            failure -> fromCore(() -> Reports.fingerprint(failure)),
            text -> fromCore(() -> OutputDoor.scrub(text))));
  }

  /** As an extension of the Java agent, this jar has no core. */
  private static @Nullable String fromCore(Supplier<String> question) {
    try {
      return question.get();
    } catch (Throwable noCoreOrNoStack) {
      return null;
    }
  }
}
