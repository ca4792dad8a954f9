package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.values.Value;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text in a value, which is what redaction works on. */
public final class Texts {
  static final Pattern HIDDEN = Pattern.compile(Secrets.HIDDEN, Pattern.LITERAL);

  private Texts() {}

  public static int lengthOf(Value value) {
    String text = value instanceof Value.Scalar ? null : of(value);
    return text == null ? 0 : text.length();
  }

  static boolean isString(Value value) {
    return value instanceof Value.Text
        || value instanceof Value.Start
        || value instanceof Value.Window;
  }

  /** Null for a group, and for what can be no secret: a boolean, a constant, a size or a class. */
  static @Nullable String of(Value value) {
    if (value instanceof Value.Text text) {
      return text.text();
    } else if (value instanceof Value.Scalar scalar) {
      return scalar.value() instanceof Boolean ? null : scalar.value().toString();
    } else if (value instanceof Value.Data data) {
      return data.text();
    } else if (value instanceof Value.Start start) {
      return start.text();
    }
    return value instanceof Value.Window window ? window.text() : null;
  }

  /** The value with what redaction has left of its text. */
  static Value replaced(Value value, String text) {
    if (text.equals(of(value))) {
      return value;
    } else if (text.equals(Secrets.HIDDEN)) {
      return Value.HIDDEN;
    } else if (value instanceof Value.Start start) {
      return new Value.Start(text, start.length());
    } else if (value instanceof Value.Window window) {
      return new Value.Window(text, moved(window, text), window.at(), window.length());
    }
    return value instanceof Value.Text ? new Value.Text(text) : new Value.Data(text);
  }

  /** Where the position is, now that parts of the text are hidden. */
  private static int moved(Value.Window window, String redacted) {
    int from = 0;
    int to = 0;
    for (String kept : HIDDEN.split(redacted, -1)) {
      int start = window.text().indexOf(kept, from);
      if (start < 0 || window.focus() <= start + kept.length()) {
        return Math.min(
            redacted.length(), to + (start < 0 ? 0 : Math.max(0, window.focus() - start)));
      }
      from = start + kept.length();
      to += kept.length() + Secrets.HIDDEN.length();
    }
    return redacted.length();
  }
}
