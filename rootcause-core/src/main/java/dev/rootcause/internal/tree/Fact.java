package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.state.Values;
import dev.rootcause.internal.text.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One attachment of a node, as redacted and bounded plain data. */
public sealed interface Fact {
  /** How a fact came to its node. */
  enum Origin {
    /** The exception holds it, or the report above it does. A carrier shows these alone. */
    HELD,
    /** A source knows it of the exception. */
    FOUND,
    /** A source knows it of the logging call. */
    AROUND
  }

  /** What every fact has. */
  record Label(
      Origin origin,
      Attachment.Kind kind,
      @Nullable String key,
      String type,
      Map<String, String> ids) {}

  Label label();

  /** The value as it prints on a line, or for JSON a section's data. */
  @Nullable Object data();

  /** A value on a line. */
  record Plain(@Override Label label, @Override @Nullable Object data) implements Fact {}

  /** A stack trace that was attached. */
  record Stack(
      @Override Label label, @Override @Nullable Object data, List<StackTraceElement> frames)
      implements Fact {}

  /** A span trace, or another source's table. */
  record Rows(@Override Label label, @Override @Nullable Object data, Table table) implements Fact {
    @Override
    public String title() {
      return table.title();
    }
  }

  /** A section that writes its own lines, with and without values. */
  record Lines(
      @Override Label label,
      @Override @Nullable Object data,
      @Override String title,
      List<String> all,
      List<String> bare)
      implements Fact {}

  /** Empty unless it is a section. */
  default String title() {
    return "";
  }

  default Map<String, String> ids() {
    return label().ids();
  }

  default boolean isSection() {
    return this instanceof Rows || this instanceof Lines;
  }

  default boolean isSpanTrace() {
    return isSection() && ids().containsKey("span_id");
  }

  /** A span trace's spans, innermost first. */
  default List<Table.Row> spans() {
    return this instanceof Rows rows
        ? rows.table.rows().stream().filter(row -> row.id() != null).toList()
        : List.of();
  }

  default Fact within(Limits limits) {
    Label whole = label();
    String key = whole.key == null ? null : Text.cut(whole.key, limits.valueLength());
    Label label = new Label(whole.origin, whole.kind, key, whole.type, whole.ids);
    Object data = Values.cut(data(), limits, isSection());
    if (this instanceof Stack stack) {
      return new Stack(label, data, stack.frames);
    }
    if (this instanceof Lines lines) {
      return new Lines(label, data, lines.title, lines.all, lines.bare);
    }
    return this instanceof Rows rows ? new Rows(label, data, rows.table) : new Plain(label, data);
  }

  /** An estimate of the heap that it holds. */
  default long weight() {
    long weight = 64 + Values.weight(data());
    if (this instanceof Stack stack) {
      weight += Node.FRAME_BYTES * stack.frames.size();
    } else if (this instanceof Lines lines) {
      weight += Values.weight(List.of(lines.all, lines.bare));
    } else if (this instanceof Rows rows) {
      for (Table.Row row : rows.table.rows()) {
        weight += 64 + row.name().length();
        for (Object part : row.attributes()) {
          weight += Values.weight(part);
        }
      }
    }
    return weight;
  }
}
