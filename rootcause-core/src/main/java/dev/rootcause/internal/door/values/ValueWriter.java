package dev.rootcause.internal.door.values;

import dev.rootcause.internal.text.Quoting;
import java.util.List;

/** Writes redacted values as text. {@link ValueParser} reads all that this writes. */
public final class ValueWriter {
  private static final String HIDDEN = "[redacted]";

  private final StringBuilder out;

  private ValueWriter(int capacity) {
    out = new StringBuilder(capacity);
  }

  public static String of(Value value) {
    return new ValueWriter(value instanceof Value.Group ? 256 : 32).value(value).out.toString();
  }

  /** As {@code name=value}, given the text of the value. */
  public static String pair(String name, String value) {
    StringBuilder pair = new StringBuilder(name.length() + 1 + value.length());
    Quoting.escape(pair, name, false);
    return pair.append('=').append(value).toString();
  }

  /** A map's key, in quotes if it needs them. */
  public static String key(String name) {
    ValueWriter writer = new ValueWriter(name.length() + 2);
    return (isPlainKey(name) ? writer.bare(name) : writer.quoted(name)).out.toString();
  }

  /** What ends a row or a group that has so many more members. */
  public static String more(int count) {
    return "..." + count + " more";
  }

  private ValueWriter value(Value value) {
    if (value instanceof Value.Text text) {
      quoted(text.text());
    } else if (value instanceof Value.Scalar scalar) {
      bare(scalar.value() instanceof Character c ? "'" + c + "'" : scalar.value().toString());
    } else if (value instanceof Value.Group group) {
      group(group);
    } else if (value instanceof Value.Constant constant) {
      bare(constant.text());
    } else if (value instanceof Value.Summary summary) {
      bare(summary.text());
    } else if (value instanceof Value.Data data) {
      return isOneWord(data.text()) ? bare(data.text()) : quoted(data.text());
    } else if (value instanceof Value.Start start) {
      quoted(start.shown()).out.append("...[" + start.length() + " characters in all]");
    } else if (value instanceof Value.Window window) {
      out.append(window.at() > window.before().length() ? "..." : "");
      quoted(window.before()).out.append("<at " + window.at() + " of " + window.length() + ">");
      quoted(window.after());
      out.append(window.at() + window.after().length() < window.length() ? "..." : "");
    }
    return this;
  }

  private void group(Value.Group group) {
    bare(group.type()).out.append(group.isMap() ? '{' : '[');
    List<Variable> members = group.members();
    for (int i = 0; i < members.size(); i++) {
      String name = members.get(i).name();
      out.append(i == 0 ? "" : ", ");
      if (group.isMap()) {
        out.append(key(name)).append('=');
      } else if (!name.isEmpty()) {
        bare(name).out.append('=');
      }
      value(members.get(i).value());
    }
    if (group.omitted() > 0) {
      out.append(members.isEmpty() ? "" : ", ").append(more(group.omitted()));
    }
    out.append(group.isMap() ? '}' : ']');
  }

  /** Whether it needs no quotes to show where it ends. */
  private static boolean isOneWord(String text) {
    if (text.isEmpty()
        || text.startsWith("...")
        || (text.contains(HIDDEN) && !text.contains("/" + HIDDEN))) {
      return false;
    }
    return hasNone(text.replace("/" + HIDDEN, "/"), "[]{}()<>\"'=,\\")
        && text.chars().noneMatch(ValueWriter::isBlank);
  }

  /** A key with a blank at its end, say, must not look like one without. */
  private static boolean isPlainKey(String key) {
    return !key.isEmpty()
        && !key.startsWith("...")
        && !isBlank(key.charAt(0))
        && !isBlank(key.charAt(key.length() - 1))
        && hasNone(key, ",=\"{}\\");
  }

  /** Nor any character that would be escaped. */
  private static boolean hasNone(String text, String signs) {
    for (int i = 0; i < text.length(); i++) {
      if (signs.indexOf(text.charAt(i)) >= 0 || Quoting.isInvisible(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private ValueWriter bare(String text) {
    Quoting.escape(out, text, false);
    return this;
  }

  private ValueWriter quoted(String text) {
    Quoting.escape(out.append('"'), text, true);
    out.append('"');
    return this;
  }
}
