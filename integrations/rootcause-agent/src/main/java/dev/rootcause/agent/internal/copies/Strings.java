package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.values.Value;
import java.util.function.IntFunction;

/** Copies strings. Far more is kept than prints, so that redaction has whole secrets to find. */
final class Strings {
  private static final int LONGEST = 4_096;
  private static final int LONGEST_WITHOUT_ROOM = 256;

  /** A shorter one prints whole, whatever position the line has asked for. */
  private static final int SHORTEST_WITH_A_WINDOW = 121;

  private static final int FURTHEST_POSITION = 16_384;
  private static final int BEYOND_A_POSITION = 512;

  private Strings() {}

  /** Takes the position that the line has asked for, or -1. */
  static Value copy(String text, int position, ValueCopier copier) {
    int length = text.length();
    int at = Math.min(position, length);
    if (position < 0
        || at > FURTHEST_POSITION
        || length < SHORTEST_WITH_A_WINDOW
        || !copier.hasRoom()) {
      return copy(length, end -> text.substring(0, end), copier);
    }
    // From its start, where a secret's name may be.
    String kept = text.substring(0, Math.min(length, at + BEYOND_A_POSITION));
    copier.count(kept.length());
    return new Value.Window(kept, at, at, length);
  }

  /** Takes a text's length, and what gives its start up to an index. */
  static Value copy(int length, IntFunction<String> start, ValueCopier copier) {
    if (length > LONGEST_WITHOUT_ROOM && !copier.hasRoom()) {
      return new Value.Summary("String[" + length + "]");
    }
    String kept = start.apply(Math.min(length, LONGEST));
    copier.count(kept.length());
    return length <= LONGEST ? new Value.Text(kept) : new Value.Start(kept, length);
  }
}
