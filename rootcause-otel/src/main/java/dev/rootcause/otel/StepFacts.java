package dev.rootcause.otel;

import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.otel.internal.AttributeValues;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.SpanLookup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** The spans that a request finished before it failed. They belong to a log entry alone. */
final class StepFacts {
  private StepFacts() {}

  static List<Table> of(String traceId, String spanId) {
    int most = SettingsDoor.steps();
    List<SpanLookup.Step> steps = most == 0 ? null : Bridge.ask(sdk -> sdk.steps(traceId, spanId));
    if (steps == null || steps.isEmpty()) {
      return List.of();
    }
    List<Table.Row> rows = steps.stream().limit(most).map(StepFacts::row).toList();
    return List.of(new Table("step", "steps before it, latest first", Map.of(), rows));
  }

  private static Table.Row row(SpanLookup.Step step) {
    SpanChain.Member span = step.span().spans().get(0);
    AttributeValues attributes =
        Objects.requireNonNullElse(span.attributes(), AttributeValues.NONE);
    long millis = TimeUnit.NANOSECONDS.toMillis(step.nanos());
    String outcome =
        (step.failed() ? "failed, " : "")
            + (step.count() > 1 ? step.count() + " times, " : "")
            + (millis < 1 ? "<1" : millis)
            + " ms";
    return new Table.Row(
        span.id(), span.kind(), span.name(), attributes.sorted().keysAndValues(), outcome);
  }
}
