package dev.rootcause.internal.render;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Limits;
import dev.rootcause.spi.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the format of {@code docs/report.schema.json}, and gives up past the output limit. */
final class JsonRenderer {
  static final int FORMAT_VERSION = 1;

  private final StringBuilder out = new StringBuilder(2_048);
  private final Limits limits;

  private JsonRenderer(Limits limits) {
    this.limits = limits;
  }

  static StringBuilder render(Node root, Map<String, ?> extra, Limits limits, boolean squeezed) {
    JsonRenderer renderer = new JsonRenderer(limits);
    StringBuilder out = renderer.out.append('{');
    Json.member(out, "formatVersion", FORMAT_VERSION);
    extra.forEach((name, value) -> Json.member(out, name, value));
    if (squeezed) {
      Json.member(out, "truncated", true);
    }
    Json.name(out, "error");
    renderer.node(root);
    return out.append('}');
  }

  private void node(Node node) {
    if (out.length() > limits.outputBytes()) {
      return;
    }
    out.append('{');
    Json.member(out, "type", name(node.type()));
    Json.member(out, "message", node.message);
    if (node.description != null) {
      Json.member(out, "description", node.description);
    }
    if (!node.remarks.isEmpty()) {
      Json.member(out, "remarks", node.remarks);
    }
    flag("suppressed", node.suppressed);
    flag("repeat", node.repeat);
    flag("cycle", node.cycle);
    node.location().ifPresent(frame -> Json.member(out, "location", frame(frame)));
    node.time().ifPresent(time -> Json.member(out, "time", time));
    node.thread().ifPresent(thread -> Json.member(out, "thread", cut(thread)));
    if (node.rescuedId != null) {
      Json.member(out, "ids", Map.ofEntries(node.rescuedId));
    }
    array("attachments", node.entries, this::attachment);
    frames(node.frames());
    array("children", node.children, this::node);
    count("omittedAttachments", node.omittedAttachments);
    count("omittedChildren", node.omittedChildren);
    count("omittedCauses", node.omittedCauses);
    out.append('}');
  }

  private void attachment(Entry entry) {
    out.append('{');
    Object value = entry.stored() == null ? entry.value() : null;
    String kind =
        value instanceof Section
            ? "section"
            : value instanceof StackTrace
                ? "stackTrace"
                : entry.kind().name().toLowerCase(Locale.ROOT);
    Json.member(out, "kind", kind);
    entry.key().ifPresent(key -> Json.member(out, "key", cut(key)));
    Json.member(out, "type", name(entry.type()));
    if (value instanceof Section section) {
      Json.member(out, "title", Sections.title(section, limits));
      Json.member(out, "ids", Sections.ids(section));
      Json.member(out, "value", Values.dataOf(section, limits));
    } else if (value instanceof StackTrace trace) {
      frames(trace.frames());
    } else {
      Json.member(out, "value", Values.dataOf(entry, limits));
    }
    out.append('}');
  }

  private void frames(List<StackTraceElement> frames) {
    int kept = Math.min(frames.size(), limits.lines());
    array("frames", frames.subList(0, kept), frame -> Json.write(out, frame(frame)));
    count("omittedFrames", frames.size() - kept);
  }

  private Map<String, Object> frame(StackTraceElement frame) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("class", name(frame.getClassName()));
    fields.put("method", name(frame.getMethodName()));
    if (frame.getFileName() != null) {
      fields.put("file", name(frame.getFileName()));
    }
    if (frame.getLineNumber() >= 0) {
      fields.put("line", frame.getLineNumber());
    }
    return fields;
  }

  private <T> void array(String name, List<T> items, Consumer<T> writer) {
    Json.name(out, name);
    out.append('[');
    for (int i = 0; i < items.size() && out.length() <= limits.outputBytes(); i++) {
      Json.separate(out);
      writer.accept(items.get(i));
    }
    out.append(']');
  }

  private void flag(String name, boolean value) {
    if (value) {
      Json.member(out, name, true);
    }
  }

  private void count(String name, long value) {
    if (value > 0) {
      Json.member(out, name, value);
    }
  }

  private String cut(String text) {
    return Text.cut(text, limits.valueLength());
  }

  private String name(String text) {
    return Text.cut(text, limits.nameLength());
  }
}
