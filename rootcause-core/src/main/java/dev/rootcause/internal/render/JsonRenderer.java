package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.text.Json;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the format of {@code docs/report.schema.json}, and gives up past the output limit. */
public final class JsonRenderer {
  public static final int FORMAT_VERSION = 1;

  private final StringBuilder out = new StringBuilder(2_048);
  private final Limits limits;

  private JsonRenderer(Limits limits) {
    this.limits = limits;
  }

  public static StringBuilder render(
      Node root, Map<String, ?> extra, Limits limits, Config config) {
    JsonRenderer renderer = new JsonRenderer(limits);
    StringBuilder out = renderer.out.append('{');
    Json.member(out, "formatVersion", FORMAT_VERSION);
    extra.forEach((name, value) -> Json.member(out, name, value));
    if (limits.size() < config.limits().size()) {
      Json.member(out, "truncated", true);
    }
    Json.name(out, "error");
    renderer.node(root);
    return out.append('}');
  }

  /** A valid report for when nothing else can be had. A null type stands for no failure. */
  public static String minimal(@Nullable String type, String message) {
    StringBuilder out = new StringBuilder("{\"formatVersion\":").append(FORMAT_VERSION);
    if (type == null) {
      return out.append(",\"error\":null}").toString();
    }
    Json.member(out.append(",\"truncated\":true,\"error\":{"), "type", type);
    Json.member(out, "message", message);
    return out.append(",\"attachments\":[],\"frames\":[],\"children\":[]}}").toString();
  }

  /** A node with nothing but a class, a place and its causes, as plain data. */
  public static Map<String, @Nullable Object> bare(
      String type, @Nullable StackTraceElement place, List<Object> causes, Limits limits) {
    JsonRenderer renderer = new JsonRenderer(limits);
    Map<String, @Nullable Object> node = new LinkedHashMap<>();
    node.put("type", renderer.name(type));
    node.put("message", null);
    if (place != null) {
      node.put("location", renderer.frame(place));
    }
    node.put("attachments", List.of());
    node.put("frames", List.of());
    node.put("children", causes);
    return node;
  }

  private void node(Node node) {
    if (out.length() > limits.outputBytes()) {
      return;
    }
    out.append('{');
    Json.member(out, "type", name(node.type()));
    Json.member(out, "message", node.message().orElse(null));
    if (node.description != null) {
      Json.member(out, "description", node.description);
    }
    if (!node.remarks.isEmpty()) {
      Json.member(out, "remarks", node.remarks);
    }
    flag("suppressed", node.isSuppressed());
    flag("repeat", node.isRepeat());
    flag("cycle", node.isCycle());
    node.location().ifPresent(frame -> Json.member(out, "location", frame(frame)));
    node.time().ifPresent(time -> Json.member(out, "time", time));
    node.thread()
        .ifPresent(thread -> Json.member(out, "thread", Text.cut(thread, limits.valueLength())));
    if (node.rescuedId != null) {
      Json.member(out, "ids", Map.ofEntries(node.rescuedId));
    }
    array("attachments", node.facts, this::attachment);
    frames(node.frames());
    if (!node.coroutineFrames.isEmpty()) {
      Json.member(
          out,
          "coroutineFrames",
          node.coroutineFrames.stream().limit(limits.lines()).map(this::frame).toList());
    }
    if (!node.passedFrames.isEmpty()) {
      Json.member(out, "passedFrames", node.passedFrames.stream().map(this::frame).toList());
    }
    if (!node.valueRows.isEmpty()) {
      Json.member(out, "values", new JsonValues(limits).of(node, this::frame));
    }
    array("children", node.nodes, this::node);
    count("omittedAttachments", node.omittedAttachments());
    count("omittedChildren", node.omittedChildren());
    count("omittedCauses", node.omittedCauses());
    out.append('}');
  }

  private void attachment(Fact fact) {
    out.append('{');
    Fact.Label label = fact.label();
    String kind = label.kind().name().toLowerCase(Locale.ROOT);
    Json.member(
        out,
        "kind",
        fact.isSection() ? "section" : fact instanceof Fact.Stack ? "stackTrace" : kind);
    if (label.key() != null) {
      Json.member(out, "key", label.key());
    }
    Json.member(out, "type", name(label.type()));
    if (fact.isSection()) {
      Json.member(out, "title", Text.cut(fact.title(), Math.max(256, limits.valueLength())));
      Json.member(out, "ids", fact.ids());
      Json.member(out, "value", fact.data());
    } else if (fact instanceof Fact.Stack stack) {
      frames(stack.frames());
    } else {
      Json.member(out, "value", fact.data());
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

  private String name(String text) {
    return Text.cut(text, limits.nameLength());
  }
}
