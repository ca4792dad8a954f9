package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Writes redacted variables as {@code name=value}. */
public final class VariableText {
  private static final int LONGEST = 400;
  private static final int SHORTEST = 48;
  private static final int WINDOW = 200;

  private VariableText() {}

  /**
   * Each variable as one text, in about so many characters in all. The longest give way first, and
   * the first two last.
   */
  public static List<String> pairs(Object[] variables, int characters) {
    StringBuilder[] texts = new StringBuilder[variables.length / 2];
    Arrays.setAll(texts, i -> write(new StringBuilder(64), variables[2 * i + 1]));
    int length = LONGEST;
    while (length > SHORTEST && sizeOf(variables, texts, length) > characters) {
      length = length * 3 / 4;
    }
    List<String> pairs = new ArrayList<>(texts.length);
    int room = characters;
    int omitted = 0;
    for (int i = 0; i < texts.length; i++) {
      StringBuilder pair = new StringBuilder(32 + Math.min(texts[i].length(), LONGEST));
      RowText.escape(pair, (String) variables[2 * i], false);
      pair.append('=').append(within(texts[i], variables[2 * i + 1], lengthOf(i, length)));
      // A number says much in little room.
      if (room >= 0 || (room > -characters / 8 && variables[2 * i + 1] instanceof Number)) {
        pairs.add(pair.toString());
        room -= pair.length() + 1;
      } else {
        omitted++;
      }
    }
    if (omitted > 0) {
      pairs.add("..." + omitted + " more");
    }
    return pairs;
  }

  private static int lengthOf(int index, int length) {
    return index < 2 ? Math.min(LONGEST, 2 * length) : length;
  }

  /** One value, uncut. */
  public static String whole(Object value) {
    return write(new StringBuilder(), value).toString();
  }

  /** One value, as long as any may be. */
  public static String of(Object value) {
    return within(write(new StringBuilder(), value), value, LONGEST).toString();
  }

  private static StringBuilder within(StringBuilder whole, Object value, int length) {
    StringBuilder text =
        whole.length() > length + RowText.MARK && value instanceof Copy.Opened opened
            ? write(new StringBuilder(), shorter(opened, length))
            : whole;
    RowText.cutMiddle(
        text,
        0,
        holdsPosition(value)
            ? length + WINDOW
            : length + (value instanceof Copy.Opened ? SHORTEST : 0));
    return text;
  }

  private static boolean holdsPosition(Object value) {
    return value instanceof Copy.Around
        || (value instanceof Copy.Opened opened
            && Stream.of(opened.members()).anyMatch(VariableText::holdsPosition));
  }

  /** An object's own fields say more than those of its members, and its first member most. */
  private static Copy.Opened shorter(Copy.Opened opened, int length) {
    List<Object> kept = new ArrayList<>();
    int room = length - opened.type().length();
    for (int i = 0; i < opened.members().length; i += 2) {
      Object member = opened.members()[i + 1];
      boolean stays = kept.isEmpty() || holdsPosition(member);
      int size = write(new StringBuilder(), member).length();
      if (member instanceof Copy.Opened inner && size > (stays ? room : SHORTEST)) {
        member =
            stays && (inner.members().length > 2 || holdsPosition(inner))
                ? shorter(inner, room / 2)
                : Copy.Word.summary(inner.type() + (inner.isMap() ? "{...}" : "[...]"));
      } else if (member instanceof String text && size > Math.max(SHORTEST, room) + RowText.MARK) {
        member =
            new Copy.Cut(
                text.substring(
                    0, Text.boundary(text, Math.min(text.length(), Math.max(SHORTEST, room / 2)))),
                text.length());
      }
      if (stays || room > 0) {
        Collections.addAll(kept, opened.members()[i], member);
        room -=
            opened.members()[i].toString().length()
                + write(new StringBuilder(), member).length()
                + 3;
      }
    }
    return new Copy.Opened(
        opened.shape(),
        opened.type(),
        kept.toArray(),
        opened.omitted() + (opened.members().length - kept.size()) / 2);
  }

  private static int sizeOf(Object[] variables, StringBuilder[] texts, int length) {
    int size = 0;
    for (int i = 0; i < texts.length; i++) {
      size += variables[2 * i].toString().length() + 2;
      size += Math.min(texts[i].length(), lengthOf(i, length) + RowText.MARK);
    }
    return size;
  }

  /** A key with a blank at its end, say, must not look like one without. */
  private static boolean isPlainKey(String key) {
    return !key.isEmpty()
        && !isBlank(key.charAt(0))
        && !isBlank(key.charAt(key.length() - 1))
        && key.indexOf(',') < 0
        && key.indexOf('=') < 0
        && key.indexOf('"') < 0;
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static StringBuilder write(StringBuilder out, Object value) {
    if (value instanceof Copy.Word word) {
      RowText.escape(out, word.text(), false);
    } else if (value instanceof Character) {
      RowText.escape(out, "'" + value + "'", false);
    } else if (value instanceof Copy.Cut cut) {
      write(out, cut.shown()).append("...[").append(cut.length()).append(" characters in all]");
    } else if (value instanceof Copy.Around part) {
      write(out.append(part.at() > part.before().length() ? "..." : ""), part.before());
      write(
          out.append("<at ").append(part.at()).append(" of ").append(part.length()).append('>'),
          part.after());
      out.append(part.at() + part.after().length() < part.length() ? "..." : "");
    } else if (value instanceof Copy.Opened opened) {
      boolean isMap = opened.isMap();
      RowText.escape(out, opened.type(), false);
      out.append(isMap ? '{' : '[');
      for (int i = 0; i < opened.members().length; i += 2) {
        String name = (String) opened.members()[i];
        out.append(i == 0 ? "" : ", ");
        if (isMap && !isPlainKey(name)) {
          write(out, name);
        } else {
          RowText.escape(out, name, false);
        }
        write(out.append(name.isEmpty() && !isMap ? "" : "="), opened.members()[i + 1]);
      }
      if (opened.omitted() > 0) {
        out.append(opened.members().length == 0 ? "..." : ", ...")
            .append(opened.omitted())
            .append(" more");
      }
      out.append(isMap ? '}' : ']');
    } else {
      RowText.value(out, value);
    }
    return out;
  }
}
