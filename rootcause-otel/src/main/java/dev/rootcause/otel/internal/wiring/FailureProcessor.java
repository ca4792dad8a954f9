package dev.rootcause.otel.internal.wiring;

import dev.rootcause.otel.internal.export.FailureExport;
import dev.rootcause.otel.internal.sdkaccess.SdkLog;
import dev.rootcause.otel.internal.tracking.Ancestry;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.internal.ExtendedSpanProcessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes everything on to an exporting processor, and a failure's spans as if they were sampled.
 */
public class FailureProcessor implements SpanProcessor {
  private final SpanProcessor exporting;
  private final FailureExport export;
  private volatile boolean warned;

  private FailureProcessor(SpanProcessor exporting, FailureExport export) {
    this.exporting = exporting;
    this.export = export;
  }

  public static SpanProcessor around(SpanProcessor given, FailureExport export) {
    SpanTracker.publish();
    SpanProcessor exporting = given instanceof FailureProcessor twice ? twice.exporting : given;
    try {
      if (exporting instanceof ExtendedSpanProcessor) {
        return Extended.of(exporting, export);
      }
    } catch (LinkageError sdkHasNoSuchInterface) {
      // Then nothing implements it.
    }
    return new FailureProcessor(exporting, export);
  }

  @Override
  public void onStart(Context parent, ReadWriteSpan span) {
    SpanTracker.started(span, parent, this);
    Ancestry link = linkIfUnsampled(span);
    if (link != null) {
      export.started(link, span);
    }
    if (exporting.isStartRequired()) {
      exporting.onStart(parent, span);
    }
  }

  @Override
  public void onEnd(ReadableSpan span) {
    SpanTracker.ended(span);
    if (!exportsAsFailure(span) && exporting.isEndRequired()) {
      exporting.onEnd(span);
    }
  }

  /** Without us these spans would not be exported, so what that throws is not the application's. */
  private boolean exportsAsFailure(ReadableSpan span) {
    List<ReadableSpan> views = List.of();
    try {
      Ancestry link = linkIfUnsampled(span);
      views = link == null ? views : FailureExport.viewsOf(link, span);
      if (!views.isEmpty() && exporting.isEndRequired()) {
        views.forEach(exporting::onEnd);
      }
    } catch (Throwable e) {
      if (!warned) {
        warned = true;
        SdkLog.warn("A failed trace was not exported: " + e.getClass().getName());
      }
    }
    return !views.isEmpty();
  }

  private static @Nullable Ancestry linkIfUnsampled(ReadableSpan span) {
    return span.getSpanContext().isSampled() ? null : SpanTracker.find(span.getSpanContext());
  }

  @Override
  public boolean isStartRequired() {
    return true;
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
  public void close() {
    SpanTracker.shutDown(this);
    exporting.close();
  }

  @Override
  public String toString() {
    return "FailureSpanProcessor{" + exporting + "}";
  }

  /** A class of its own, because the interface is internal to the SDK and may go. */
  private static final class Extended extends FailureProcessor implements ExtendedSpanProcessor {
    private final ExtendedSpanProcessor ending;

    private Extended(ExtendedSpanProcessor ending, FailureExport export) {
      super(ending, export);
      this.ending = ending;
    }

    static SpanProcessor of(SpanProcessor exporting, FailureExport export) {
      return new Extended((ExtendedSpanProcessor) exporting, export);
    }

    @Override
    public void onEnding(ReadWriteSpan span) {
      ending.onEnding(span);
    }

    @Override
    public boolean isOnEndingRequired() {
      return ending.isOnEndingRequired();
    }
  }
}
