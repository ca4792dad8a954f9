package dev.rootcause.internal.door.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes redacted variables as {@code name=value}. */
public final class VariableText {
  private static final int LONGEST = 400;
  private static final int SHORTEST = 48;

  private VariableText() {}

  /** Each variable as one text, in about so many characters in all. The longest give way first. */
  public static List<String> pairs(Object[] variables, int characters) {
    StringBuilder[] texts = new StringBuilder[variables.length / 2];
    Arrays.setAll(texts, i -> write(new StringBuilder(), variables[2 * i + 1]));
    int length = LONGEST;
    while (length > SHORTEST && sizeOf(variables, texts, length) > characters) {
      length = length * 3 / 4;
    }
    List<String> pairs = new ArrayList<>(texts.length);
    int room = characters;
    for (int i = 0; i < texts.length; i++) {
      if (room < 0) {
        pairs.add("..." + (texts.length - i) + " more");
        break;
      }
      StringBuilder pair = new StringBuilder();
      RowText.escape(pair, (String) variables[2 * i], false);
      pair.append('=').append(within(texts[i], variables[2 * i + 1], length));
      pairs.add(pair.toString());
      room -= pair.length() + 1;
    }
    return pairs;
  }

  /** One value, as long as any may be. */
  public static String of(Object value) {
    return within(write(new StringBuilder(), value), value, LONGEST).toString();
  }

  private static StringBuilder within(StringBuilder whole, Object value, int length) {
    StringBuilder text =
        whole.length() > length + RowText.MARK && value instanceof Copy.Opened opened
            ? write(new StringBuilder(), oneLevel(opened))
            : whole;
    RowText.cutMiddle(text, 0, length);
    return text;
  }

  /** An object's own fields say more than those of its members. */
  private static Copy.Opened oneLevel(Copy.Opened opened) {
    Object[] members = opened.members().clone();
    for (int i = 1; i < members.length; i += 2) {
      if (members[i] instanceof Copy.Opened inner
          && write(new StringBuilder(), inner).length() > SHORTEST) {
        boolean isMap = inner.isMap();
        members[i] = Copy.Word.summary(inner.type() + (isMap ? "{...}" : "[...]"));
      }
    }
    return opened.with(members);
  }

  private static int sizeOf(Object[] variables, StringBuilder[] texts, int length) {
    int size = 0;
    for (int i = 0; i < texts.length; i++) {
      size += variables[2 * i].toString().length() + 2;
      size += Math.min(texts[i].length(), length + RowText.MARK);
    }
    return size;
  }

  private static StringBuilder write(StringBuilder out, Object value) {
    if (value instanceof Copy.Word word) {
      RowText.escape(out, word.text(), false);
    } else if (value instanceof Character) {
      RowText.escape(out, "'" + value + "'", false);
    } else if (value instanceof Copy.Cut cut) {
      write(out, cut.shown()).append("...[").append(cut.length()).append(" characters in all]");
    } else if (value instanceof Copy.Opened opened) {
      boolean isMap = opened.isMap();
      RowText.escape(out, opened.type(), false);
      out.append(isMap ? '{' : '[');
      for (int i = 0; i < opened.members().length; i += 2) {
        String name = (String) opened.members()[i];
        RowText.escape(out.append(i == 0 ? "" : ", "), name, false);
        write(out.append(name.isEmpty() ? "" : "="), opened.members()[i + 1]);
      }
      if (opened.omitted() > 0) {
        out.append(", ...").append(opened.omitted()).append(" more");
      }
      out.append(isMap ? '}' : ']');
    } else {
      RowText.value(out, value);
    }
    return out;
  }
}
