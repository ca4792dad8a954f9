package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.state.Values;
import dev.rootcause.internal.text.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One attachment of a node, as redacted and bounded plain data. It is a value, unless one of the
 * last three members makes it a titled block.
 *
 * @param data the value as it prints on a line, or in a tree for JSON a section's data
 */
public record Fact(
    Origin origin,
    Attachment.Kind kind,
    @Nullable String key,
    String type,
    @Nullable Object data,
    Map<String, String> ids,
    @Nullable List<StackTraceElement> frames,
    @Nullable Facts facts,
    @Nullable Lines section) {

  /** How a fact came to its node. */
  public enum Origin {
    /** The exception holds it, or the report above it does. A carrier shows these alone. */
    HELD,
    /** A source knows it of the exception. */
    FOUND,
    /** A source knows it of the logging call. */
    AROUND
  }

  /** A section of the user's, with and without values. */
  public record Lines(String title, List<String> all, List<String> bare) {}

  public boolean isSection() {
    return facts != null || section != null;
  }

  public boolean isBlock() {
    return frames != null || isSection();
  }

  public boolean isSpanTrace() {
    return isSection() && ids.containsKey("span_id");
  }

  /** A span trace's spans, innermost first. */
  public List<Facts.Row> spans() {
    return facts == null ? List.of() : facts.rows().stream().filter(r -> r.id() != null).toList();
  }

  Fact within(Limits limits) {
    String shorter = key == null ? null : Text.cut(key, limits.valueLength());
    Object cut = Values.cut(data, limits, isSection());
    return new Fact(origin, kind, shorter, type, cut, ids, frames, facts, section);
  }

  /** An estimate of the heap that it holds. */
  long weight() {
    long weight =
        64 + Values.weight(data) + (frames == null ? 0 : Node.FRAME_BYTES * frames.size());
    for (Facts.Row row : facts == null ? List.<Facts.Row>of() : facts.rows()) {
      weight += 64 + row.name().length();
      for (Object part : row.attributes()) {
        weight += Values.weight(part);
      }
    }
    return section == null ? weight : weight + Values.weight(List.of(section.all, section.bare));
  }
}
