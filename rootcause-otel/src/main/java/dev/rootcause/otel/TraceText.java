package dev.rootcause.otel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a span trace as lines. */
final class TraceText {
  private TraceText() {}

  static List<String> whole(SpanTrace trace, boolean withValues, int width) {
    List<String> lines = new ArrayList<>();
    List<SpanInfo> spans = trace.spans();
    for (int i = 0; i < spans.size(); i++) {
      addOmitted(lines, trace, i);
      if (withValues) {
        SpanText.add(lines, spans.get(i), spans.get(i).attributes(), width, Integer.MAX_VALUE);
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
    Map<String, Object> next = spans.isEmpty() ? Map.of() : spans.get(0).attributes();
    for (int i = 0; i < spans.size(); i++) {
      Map<String, Object> own = next;
      next = i + 1 < spans.size() ? spans.get(i + 1).attributes() : Map.of();
      Map<String, Object> shown = Map.of();
      Object before = said.put(spans.get(i).spanId(), own);
      if (!own.equals(before)) {
        shown = new TreeMap<>(own);
        next.forEach(shown::remove);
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
