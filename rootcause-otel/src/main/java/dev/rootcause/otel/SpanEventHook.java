package dev.rootcause.otel;

import dev.rootcause.Hooks;
import dev.rootcause.NewReport;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.otel.internal.CurrentContext;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A hook that adds an event named {@code rootcause.report} to the current span for each new report,
 * with {@code exception.type} and {@code exception.message}. It is not an exception event, so it
 * marks no span as failed, and it carries no attachment. A span gets at most 16, which leaves room
 * for its other events.
 */
public final class SpanEventHook implements ReportCreationHook {
  private static final int MAX_EVENTS = 16;
  private static final int MAX_SPANS = 4_096;

  /** The events so far of the spans that had one last. */
  private final Map<String, Integer> counts = new LinkedHashMap<>(16, 0.75f, true);

  private SpanEventHook() {}

  /** Creates the hook, for {@link Hooks.Builder#reportCreationHook}. */
  public static SpanEventHook create() {
    return new SpanEventHook();
  }

  @Override
  public void onCreate(NewReport report) {
    Span span = CurrentContext.span();
    if (span.isRecording() && hasRoom(span.getSpanContext().getSpanId())) {
      span.addEvent(
          "rootcause.report",
          Attributes.builder()
              .put("exception.type", report.type().getName())
              .put("exception.message", OutputDoor.scrub(report.message().orElse("")))
              .build());
    }
  }

  private boolean hasRoom(String spanId) {
    synchronized (counts) {
      int count = counts.merge(spanId, 1, (before, one) -> Math.min(before, MAX_EVENTS) + one);
      if (counts.size() > MAX_SPANS) {
        counts.remove(counts.keySet().iterator().next());
      }
      return count <= MAX_EVENTS;
    }
  }

  @Override
  public Runnable propagate(Runnable task) {
    return CurrentContext.wrap(task);
  }
}
