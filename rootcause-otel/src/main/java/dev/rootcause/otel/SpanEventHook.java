package dev.rootcause.otel;

import dev.rootcause.Hooks;
import dev.rootcause.NewReport;
import dev.rootcause.ReportCreationHook;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Context;

/**
 * A hook that adds an event named {@code rootcause.report} to the current span for each new report,
 * with {@code exception.type} and {@code exception.message}. It is not an exception event, so it
 * marks no span as failed, and it carries no attachment.
 */
public final class SpanEventHook implements ReportCreationHook {
  private SpanEventHook() {}

  /** Creates the hook, for {@link Hooks.Builder#reportCreationHook}. */
  public static SpanEventHook create() {
    return new SpanEventHook();
  }

  @Override
  public void onCreate(NewReport report) {
    Span span = Span.current();
    if (span.isRecording()) {
      span.addEvent(
          "rootcause.report",
          Attributes.builder()
              .put("exception.type", report.type().getName())
              .put("exception.message", report.message().orElse(""))
              .build());
    }
  }

  @Override
  public Runnable propagate(Runnable task) {
    return Context.current().wrap(task);
  }
}
