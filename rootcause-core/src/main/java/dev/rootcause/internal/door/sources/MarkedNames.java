package dev.rootcause.internal.door.sources;

import dev.rootcause.internal.text.Memo;

/** The same few names are marked and unmarked in every frame. */
final class MarkedNames {
  static final Memo<String> USED = new Memo<>(name -> Copy.USED + name);
  static final Memo<String> BARE = new Memo<>(MarkedNames::withoutMarks);

  private MarkedNames() {}

  private static String withoutMarks(String name) {
    int start = 0;
    while (start < name.length()
        && (Copy.USED + Copy.NAMELESS + Copy.SYNTAX).indexOf(name.charAt(start)) >= 0) {
      start++;
    }
    return name.substring(start);
  }
}
