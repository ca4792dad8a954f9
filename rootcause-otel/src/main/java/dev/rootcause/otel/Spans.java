package dev.rootcause.otel;

import dev.rootcause.Report;
import dev.rootcause.StackTrace;
import dev.rootcause.ThrowingRunnable;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.internal.door.OutputDoor;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Scope;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Ties exceptions to spans, in code that has no {@code @WithSpan} and throws no reports. */
public final class Spans {
  private Spans() {}

  /**
   * Runs {@code body} in a new span. What it throws is recorded on the span and rethrown unchanged,
   * so that it shows these spans wherever it is caught.
   *
   * <pre>{@code
   * int count = Spans.inSpan(tracer.spanBuilder("count").setAttribute("sku", sku), () -> query(sku));
   * }</pre>
   */
  @SuppressWarnings("try")
  public static <T extends @Nullable Object, E extends Exception> T inSpan(
      SpanBuilder builder, ThrowingSupplier<T, E> body) throws E {
    Span span = builder.startSpan();
    try (Scope ignored = span.makeCurrent()) {
      return body.get();
    } catch (Throwable e) {
      record(span, e);
      throw e;
    } finally {
      span.end();
    }
  }

  /** Works as {@link #inSpan(SpanBuilder, ThrowingSupplier)}, for a body with no result. */
  public static <E extends Exception> void inSpan(SpanBuilder builder, ThrowingRunnable<E> body)
      throws E {
    inSpan(builder, asSupplier(body));
  }

  /** Returns a report above {@code failure} that has the current span trace, hook or no hook. */
  public static Report inCurrentSpan(@Nullable Throwable failure) {
    SpanTrace trace = SpanTrace.capture();
    String message =
        trace.spans().isEmpty() ? "Failed" : "Failed in " + trace.spans().get(0).name();
    Report report = new Report(message, failure);
    if (!hasSpanTrace(report)) {
      report.attach(trace);
    }
    StackTrace.walk(
        frame -> {
          boolean ours = frame.getClassName().equals(Spans.class.getName());
          if (!ours) {
            report.at(frame);
          }
          return ours;
        });
    return report;
  }

  /**
   * Returns what {@code body} returns, or throws {@link #inCurrentSpan(Throwable)} of what it
   * throws. The interrupt flag is kept, and an {@link Error} or a cancellation passes untouched.
   */
  public static <T extends @Nullable Object> T inCurrentSpan(ThrowingSupplier<T, ?> body) {
    try {
      return body.get();
    } catch (Exception e) {
      Throwable inner = e instanceof CompletionException ? e.getCause() : e;
      if (inner instanceof CancellationException) {
        throw (RuntimeException) e;
      }
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw inCurrentSpan(e);
    }
  }

  /** Works as {@link #inCurrentSpan(ThrowingSupplier)}, for a body with no result. */
  public static void inCurrentSpan(ThrowingRunnable<?> body) {
    inCurrentSpan(asSupplier(body));
  }

  private static boolean hasSpanTrace(Report report) {
    return OutputDoor.attachmentTree(report).attachments().stream()
        .anyMatch(attachment -> attachment.value() instanceof SpanTrace);
  }

  private static <E extends Exception> ThrowingSupplier<Boolean, E> asSupplier(
      ThrowingRunnable<E> body) {
    return () -> {
      body.run();
      return true;
    };
  }

  private static void record(Span span, Throwable failure) {
    try {
      span.setStatus(StatusCode.ERROR);
      span.recordException(failure);
    } catch (Throwable e) {
      // The SDK prints the exception, whose accessors may throw. That must not replace it.
    }
  }
}
