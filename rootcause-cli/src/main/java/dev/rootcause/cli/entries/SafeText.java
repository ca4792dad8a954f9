package dev.rootcause.cli.entries;

import dev.rootcause.Redaction;
import dev.rootcause.cli.input.Line;
import dev.rootcause.internal.door.OutputDoor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * An entry's text as it may be printed: without secrets, and with nothing that a terminal obeys.
 */
public final class SafeText {
  private SafeText() {}

  /** Takes a test for lines that are known to be safe, since most frames come again and again. */
  public static List<String> of(LogEntry entry, Predicate<String> isSafe) {
    List<String> lines = new ArrayList<>();
    boolean hasKey = false;
    for (Line line : entry.lines()) {
      String text = line.text();
      hasKey |= text.contains("PRIVATE KEY");
      lines.add(text);
    }
    if (hasKey) {
      lines = new ArrayList<>(OutputDoor.scrub(String.join("\n", lines)).lines().toList());
    }
    while (lines.size() > 1 && lines.get(lines.size() - 1).isBlank()) {
      lines.remove(lines.size() - 1);
    }
    lines.replaceAll(text -> isSafe.test(text) ? text : of(text));
    if (!entry.origin().fields().isEmpty()) {
      lines.add(fields(entry.origin().fields()));
    }
    return lines;
  }

  public static String of(String line) {
    return OutputDoor.escape(OutputDoor.scrub(line));
  }

  /** The value, or what the rules for secrets leave of it under this name or any part of it. */
  public static String value(String name, String value) {
    String safe = String.valueOf(Redaction.current().apply(name, value));
    if (name.indexOf('.') >= 0) {
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        safe = String.valueOf(Redaction.current().apply(name.substring(dot + 1), safe));
        safe = String.valueOf(Redaction.current().apply(name.substring(0, dot), safe));
      }
    }
    return safe;
  }

  private static String fields(Map<String, String> fields) {
    StringJoiner line = new StringJoiner(" ", "  with ", "");
    fields.forEach(
        (name, value) -> {
          String safe = value(name, value);
          String quote = safe.isEmpty() || safe.indexOf(' ') >= 0 ? "\"" : "";
          line.add(OutputDoor.scrub(name) + "=" + quote + safe + quote);
        });
    return OutputDoor.escape(line.toString());
  }
}
