package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.sources.Copy;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Copies a long string up to a position and a little beyond. Little of that prints, but redaction
 * needs it from the start, where a secret's name may be. A buffer is reused and holds other
 * requests' text, so nothing is copied from one.
 */
final class TextWindows {
  /** A shorter text prints whole. */
  private static final int LONG = 120;

  /** Far more than prints, so that redaction has whole secrets to find. */
  private static final int MARGIN = 512;

  private static final int FURTHEST = 16_384;

  private static final Pattern POSITION =
      Pattern.compile(
          "(?i)[_m]*(buf(fer)?|input|cur(rent)?|char|read|next)?_?(pos(ition)?|ptr|pointer|index|idx|offset|cursor|at|bp)");

  /** A slice of a text has no position, and is best known by what stands before its end. */
  private static final Pattern END = Pattern.compile("(?i)[_m]*end_?(index|offset|pos(ition)?)");

  private TextWindows() {}

  /** Null if the value is no such text, or the position lies too far in. */
  static Copy.@Nullable Around at(@Nullable Object value, int position) {
    int length = lengthOf(value);
    int at = Math.max(0, Math.min(position, length));
    return value instanceof String text && length > LONG && at <= FURTHEST
        ? new Copy.Around(text.substring(0, Math.min(length, at + MARGIN)), at, at, length)
        : null;
  }

  private static int lengthOf(@Nullable Object value) {
    return value instanceof String text ? text.length() : -1;
  }

  /** How far an object such as a parser has read the long text in its fields, or null. */
  static @Nullable Integer positionIn(Object reader) {
    Integer position = null;
    Integer end = null;
    int length = 0;
    for (Map.Entry<String, Field> field : Classes.fieldsOf(reader).entrySet()) {
      Object value = Classes.read(field.getValue(), reader);
      length = Math.max(length, lengthOf(value));
      if (value instanceof Integer at && at > 0) {
        position = position == null && POSITION.matcher(field.getKey()).matches() ? at : position;
        end = END.matcher(field.getKey()).matches() ? at : end;
      }
    }
    return length <= LONG
        ? null
        : position != null ? position : end != null && end < length ? end : null;
  }
}
