package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.sources.Copy;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Copies the part of a long text or buffer that lies around a position. */
final class TextWindows {
  /** A shorter text prints whole, and a shorter array may be a password or a key. */
  private static final int LONG = 120;

  /** Far more than prints, so that redaction has whole secrets to find. */
  private static final int MARGIN = 512;

  private static final Pattern POSITION =
      Pattern.compile(
          "(?i)[_m]*(buf(fer)?|input|cur(rent)?|char|read|next)?_?(pos(ition)?|ptr|pointer|index|idx|offset|cursor|at|bp)");

  /** A slice of a text has no position, and is best known by what stands before its end. */
  private static final Pattern END = Pattern.compile("(?i)[_m]*end_?(index|offset|pos(ition)?)");

  private TextWindows() {}

  /** Null if the value is no such text. */
  static Copy.@Nullable Around at(@Nullable Object value, int position) {
    int length = lengthOf(value);
    if (length <= LONG) {
      return null;
    }
    int at = Math.max(0, Math.min(position, length));
    int from = Math.max(0, at - MARGIN);
    int count = Math.min(length, at + MARGIN) - from;
    String text =
        value instanceof char[] chars
            ? new String(chars, from, count)
            : value instanceof byte[] bytes
                ? new String(bytes, from, count, StandardCharsets.ISO_8859_1)
                : ((CharSequence) Objects.requireNonNull(value))
                    .subSequence(from, from + count)
                    .toString();
    // A buffer is seldom full.
    int end = text.length();
    while (end > at - from && text.charAt(end - 1) == 0) {
      end--;
    }
    String filled = text.substring(0, end);
    boolean isText =
        value instanceof CharSequence
            || (end > 0
                && filled.chars().filter(c -> c < '\t' || (c > '\r' && c < ' ')).count()
                    <= end / 200);
    return isText ? new Copy.Around(filled, at - from, at, length) : null;
  }

  private static int lengthOf(@Nullable Object value) {
    return value instanceof String || value instanceof StringBuilder
        ? ((CharSequence) value).length()
        : value instanceof char[] chars
            ? chars.length
            : value instanceof byte[] bytes ? bytes.length : -1;
  }

  /** The same for one of the JDK's buffers on the heap, at its own position. */
  static Copy.@Nullable Around ofBuffer(Object value) {
    return value instanceof java.nio.Buffer buffer && !Mocks.has(buffer) && buffer.hasArray()
        ? at(buffer.array(), buffer.arrayOffset() + buffer.position())
        : null;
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
