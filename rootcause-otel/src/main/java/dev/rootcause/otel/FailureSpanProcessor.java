package dev.rootcause.otel;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Reports;
import dev.rootcause.otel.internal.sdk.ExportLimiter;
import dev.rootcause.otel.internal.sdk.FailureExport;
import dev.rootcause.otel.internal.sdk.SpanTracker;
import dev.rootcause.spi.Settings;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import java.util.List;
import java.util.function.Function;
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
 * change.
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
    ExportLimiter limiter =
        new ExportLimiter(settings, System::nanoTime, FailureSpanProcessor::fingerprint);
    SpanTracker.publish();
    return new Wrapper(exporting instanceof Wrapper twice ? twice.exporting : exporting, limiter);
  }

  /** As an extension of the Java agent, this jar has no core. */
  private static @Nullable String fingerprint(Throwable failure) {
    try {
      return Reports.fingerprint(failure);
    } catch (LinkageError noCore) {
      return null;
    }
  }

  private static final class Wrapper implements SpanProcessor {
    private final SpanProcessor exporting;
    private final ExportLimiter limiter;

    Wrapper(SpanProcessor exporting, ExportLimiter limiter) {
      this.exporting = exporting;
      this.limiter = limiter;
    }

    @Override
    public void onStart(Context parentContext, ReadWriteSpan span) {
      FailureExport.started(span, parentContext, this, limiter);
      if (exporting.isStartRequired()) {
        exporting.onStart(parentContext, span);
      }
    }

    @Override
    public boolean isStartRequired() {
      return true;
    }

    @Override
    public void onEnd(ReadableSpan span) {
      List<ReadableSpan> spans = FailureExport.toExport(span);
      if (exporting.isEndRequired()) {
        spans.forEach(exporting::onEnd);
      }
    }

    @Override
    public boolean isEndRequired() {
      return true;
    }

    @Override
    public CompletableResultCode forceFlush() {
      return exporting.forceFlush();
    }

    @Override
    public CompletableResultCode shutdown() {
      SpanTracker.shutDown(this);
      return exporting.shutdown();
    }

    @Override
    public String toString() {
      return "FailureSpanProcessor{" + exporting + "}";
    }
  }
}
