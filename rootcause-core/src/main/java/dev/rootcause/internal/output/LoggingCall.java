package dev.rootcause.internal.output;

import dev.rootcause.internal.plugin.Sources;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.ReportsAbove;
import dev.rootcause.render.Style;
import java.util.Collections;
import java.util.Map;

/** What is known of an exception at one logging call. Each answer is worked out once. */
public final class LoggingCall {
  private final Throwable logged;
  private final Outputs outputs;
  private final Map<String, Object> fields;

  /** Takes the occasion of a logging call, or else that of printing it on another thread. */
  public LoggingCall(Throwable logged, SpanSource.Occasion occasion, boolean withFields) {
    boolean now = occasion == SpanSource.Occasion.LOGGING;
    this.logged = logged;
    this.outputs =
        new Outputs(now ? ReportsAbove.outermost(logged) : logged, new Findings(occasion));
    boolean exports = now && Boolean.TRUE.equals(Sources.askSpans(SpanSource::exportsFailures));
    this.fields = withFields || exports ? readFields(outputs, logged, now) : Map.of();
  }

  /** The fields for a call that is about to be made. It uses up nothing that the call needs. */
  public static Map<String, Object> fieldsAhead(Throwable logged) {
    return readFields(
        new Outputs(logged, new Findings(SpanSource.Occasion.PRINTING, true)), logged, true);
  }

  private static Map<String, Object> readFields(Outputs outputs, Throwable logged, boolean now) {
    String fingerprint = outputs.fingerprint(logged);
    Map<String, Object> all = outputs.fields(fingerprint);
    if (now
        && all.get("rootcause.trace_id") instanceof String trace
        && all.get("rootcause.span_id") instanceof String span) {
      all.compute(
          "rootcause.trace_exported",
          (key, none) ->
              Sources.askSpans(source -> source.export(logged, fingerprint, trace, span)));
    }
    return Collections.unmodifiableMap(all);
  }

  public boolean isOf(Throwable failure) {
    return failure == logged;
  }

  public String block() {
    return outputs.block(logged);
  }

  public String tree(Style style) {
    return outputs.tree(style);
  }

  public Map<String, Object> fields() {
    return fields;
  }
}
