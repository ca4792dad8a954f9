package dev.rootcause.otel;

import dev.rootcause.otel.internal.AttributeValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a span trace as lines. */
final class TraceText {
  private TraceText() {}

  static List<String> whole(SpanTrace trace, boolean withValues, int width) {
    List<String> lines = new ArrayList<>();
    List<SpanInfo> spans = trace.spans();
    for (int i = 0; i < spans.size(); i++) {
      addOmitted(lines, trace, i);
      if (withValues) {
        SpanText.add(lines, spans.get(i), spans.get(i).sorted(), width, Integer.MAX_VALUE);
      } else {
        lines.add(spans.get(i).name());
      }
    }
    addEnd(lines, trace, withValues);
    return lines;
  }

  /**
   * The title, then the lines. A span shows its attributes again only if they have changed, and
   * leaves to its parent a value that both have.
   */
  static List<String> withoutRepeats(
      SpanTrace trace, Map<String, Object> said, int width, int valueLength, boolean hints) {
    if (trace.status() != SpanTrace.Status.CAPTURED) {
      String id = "span_id=" + trace.spanId().orElse("");
      boolean newSpan = said.put(id, true) == null;
      boolean hint = hints && said.put(trace.status().name(), true) == null;
      return hint ? List.of(trace.title()) : newSpan ? List.of(id) : List.of();
    }
    List<SpanInfo> spans = trace.spans();
    List<String> lines = new ArrayList<>(spans.size() + 2);
    lines.add(trace.title());
    if (spans.isEmpty()) {
      said.put("remote " + trace.remoteParentId().orElse(""), true);
    }
    AttributeValues next = spans.isEmpty() ? AttributeValues.NONE : spans.get(0).sorted();
    for (int i = 0; i < spans.size(); i++) {
      AttributeValues own = next;
      next = i + 1 < spans.size() ? spans.get(i + 1).sorted() : AttributeValues.NONE;
      AttributeValues shown = AttributeValues.NONE;
      Object before = said.put(spans.get(i).spanId(), own);
      if (!(before instanceof AttributeValues printed && printed.isSameAs(own))) {
        shown = own.without(next);
        if (before != null) {
          said.put(spans.get(i).spanId() + " change " + said.size(), true);
        }
      }
      addOmitted(lines, trace, i);
      SpanText.add(lines, spans.get(i), shown, width, valueLength);
    }
    addEnd(lines, trace, true);
    return lines;
  }

  private static void addOmitted(List<String> lines, SpanTrace trace, int index) {
    if (trace.omittedSpans() > 0 && index == trace.spans().size() - 1) {
      lines.add("(" + trace.omittedSpans() + " spans omitted)");
    }
  }

  private static void addEnd(List<String> lines, SpanTrace trace, boolean withValues) {
    if (trace.hasGap()) {
      lines.add("(gap: the spans above were not recorded, or ended too long ago)");
    }
    trace
        .remoteParentId()
        .ifPresent(id -> lines.add(withValues ? "(remote parent " + id + ")" : "(remote parent)"));
  }
}
