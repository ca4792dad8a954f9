package dev.rootcause.otel;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.sources.RowText;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.otel.internal.AttributeValues;
import io.opentelemetry.api.trace.SpanKind;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One span of a {@link SpanTrace}, as it was at the moment of capture. Immutable. */
public final class SpanInfo implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final String name;
  private final String spanId;
  private final String kind;

  /** Keys and values in turn. Strings, numbers, booleans and lists of those, all serializable. */
  @SuppressWarnings("serial")
  private final Object @Nullable [] attributes;

  /** How long before the capture it had ended, or 0 if that was under a second. */
  final long endedMillisEarlier;

  SpanInfo(
      String name,
      String spanId,
      String kind,
      @Nullable AttributeValues attributes,
      long endedMillisEarlier) {
    this.endedMillisEarlier = endedMillisEarlier;
    this.name = name;
    this.spanId = spanId;
    this.kind = kind;
    this.attributes = attributes == null ? null : attributes.keysAndValues();
  }

  /** The span's name. */
  public String name() {
    return name;
  }

  /** The span's id, as 16 hexadecimal digits. */
  public String spanId() {
    return spanId;
  }

  /** The span's kind. */
  public SpanKind kind() {
    return SpanKind.valueOf(kind);
  }

  /**
   * The attributes after redaction, sorted by key. A value is a {@code String}, {@code Long},
   * {@code Double}, {@code Boolean}, or a list of one of those.
   */
  public Map<String, Object> attributes() {
    return attributes == null
        ? Collections.emptyMap()
        : Collections.unmodifiableMap(new AttributeValues(attributes).toMap());
  }

  Table.Row row() {
    AttributeValues all =
        attributes == null ? AttributeValues.NONE : new AttributeValues(attributes).sorted();
    return new Table.Row(
        spanId,
        kind,
        name,
        all.keysAndValues(),
        isAbandoned()
            ? "(never ended; attributes lost)"
            : endedMillisEarlier > 0
                ? "(ended " + OutputDoor.duration(endedMillisEarlier) + " earlier)"
                : "");
  }

  /** Whether the span was never ended and had been garbage-collected, attributes and all. */
  public boolean isAbandoned() {
    return attributes == null;
  }

  /** The span as {@code name{key=value key="text"}}. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(1);
    RowText.add(lines, row(), Integer.MAX_VALUE, Integer.MAX_VALUE);
    return lines.get(0);
  }
}
