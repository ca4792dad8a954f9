package dev.rootcause.cli.unwrap;

import dev.rootcause.internal.door.OutputDoor;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Prints a JSON report as a stack trace with our block, so that one parser reads both. */
final class ReportText {
  private final StringBuilder trace = new StringBuilder();
  private final List<String> rows = new ArrayList<>();
  private final Set<String> spans = new LinkedHashSet<>();
  private final boolean namesOwners;

  private ReportText(boolean namesOwners) {
    this.namesOwners = namesOwners;
  }

  static String of(Json report) {
    Json error = report.get("error");
    ReportText text = new ReportText(!error.get("children").items().isEmpty());
    String fingerprint = report.text("fingerprint");
    if (fingerprint != null) {
      text.rows.add("failure fingerprint=" + fingerprint);
    }
    text.print(error, "", "");
    text.rows.addAll(text.spans);
    if (!text.rows.isEmpty()) {
      text.trace.append("\tSuppressed: dev.rootcause.ReportDetails: context of this failure\n");
      text.rows.forEach(
          row -> text.trace.append("\t\tat ").append(OutputDoor.escape(row)).append('\n'));
    }
    return text.trace.toString();
  }

  private void print(Json node, String indent, String label) {
    trace.append(indent + label + heading(node) + "\n");
    List<Json> frames = node.get("frames").items();
    for (Json frame :
        frames.isEmpty() && node.has("location") ? List.of(node.get("location")) : frames) {
      trace.append(indent + "\tat " + ListedFrames.frame(frame) + "\n");
    }
    if (node.has("omittedFrames")) {
      trace.append(indent + "\t... frames omitted: " + node.text("omittedFrames") + "\n");
    }
    int first = rows.size();
    addDetails(node);
    if (namesOwners && rows.size() > first) {
      rows.add(first, "exception " + node.text("type"));
    }
    List<Json> children = node.get("children").items();
    int causes = children.isEmpty() || children.get(0).isTrue("suppressed") ? 0 : 1;
    children.stream().skip(causes).forEach(other -> print(other, indent + "\t", "Suppressed: "));
    children.stream()
        .limit(causes)
        .filter(cause -> !cause.isTrue("repeat"))
        .forEach(cause -> print(cause, indent, "Caused by: "));
  }

  /** On one line, or else a message could pass for frames or a cause. */
  private static String heading(Json node) {
    String message = node.text("description", "message");
    String whole = node.text("type") + (message == null ? "" : ": " + message);
    return OutputDoor.escape(OutputDoor.scrub(whole));
  }

  private void addDetails(Json node) {
    addTrace(node);
    node.get("passedFrames")
        .items()
        .forEach(frame -> rows.add("passed " + ListedFrames.frame(frame)));
    node.get("remarks").items().forEach(remark -> rows.add("remark: " + remark.text()));
    node.get("attachments").items().forEach(this::addAttachment);
    for (Json row : node.get("values").items()) {
      String owner =
          row.has("frame")
              ? "in " + ListedFrames.frame(row.get("frame"))
              : "of " + node.text("type");
      String note = row.text("origin", "missing");
      rows.add(
          note != null
              ? note
              : "values " + owner + ": " + ReportValues.pairs(row.get("variables")));
    }
  }

  private void addAttachment(Json attachment) {
    addTrace(attachment);
    Json value = attachment.get("value");
    String kind = String.valueOf(attachment.text("kind"));
    String key = attachment.text("key", "title");
    if (kind.equals("section") && value.has("spans")) {
      for (Json span : value.get("spans").items()) {
        String attributes = ReportValues.pairs(span.get("attributes"));
        String name = span.isScalar() ? span.text() : span.text("name");
        spans.add("span " + name + (attributes.isEmpty() ? "" : "{" + attributes + "}"));
      }
    } else if (kind.equals("value") && key != null) {
      rows.add("value " + key + ": " + ReportValues.text(key, value));
    } else if (attachment.has("value")) {
      rows.add((key == null ? kind : key) + ": " + ReportValues.text("", value));
    }
  }

  private void addTrace(Json owner) {
    String id = owner.get("ids").text("trace_id");
    if (id != null) {
      spans.add("trace trace_id=" + id);
    }
  }
}
