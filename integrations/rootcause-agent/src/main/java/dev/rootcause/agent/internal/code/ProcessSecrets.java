package dev.rootcause.agent.internal.code;

import dev.rootcause.internal.door.OutputDoor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The secrets that the process was started with, in its arguments, properties and environment. */
public final class ProcessSecrets {
  /** A shorter one is in a text by chance, or is a flag such as {@code false}. */
  private static final int SHORTEST = 6;

  private static volatile @Nullable List<String> known;

  private ProcessSecrets() {}

  public static boolean areIn(String text) {
    List<String> all = known;
    if (all == null) {
      all = find();
      known = all;
    }
    return all.stream().anyMatch(text::contains);
  }

  private static List<String> find() {
    List<String> all = new ArrayList<>();
    for (Map.Entry<String, String> variable : System.getenv().entrySet()) {
      // The shell's name for the working directory.
      if (!variable.getKey().matches("(OLD)?PWD")) {
        add(all, variable.getKey(), variable.getValue());
      }
    }
    for (String name : System.getProperties().stringPropertyNames()) {
      add(all, name, System.getProperty(name, ""));
    }
    String[] words = System.getProperty("sun.java.command", "").split(" ", -1);
    for (int i = 1; i < words.length; i++) {
      String[] pair = words[i].split("=", 2);
      if (pair.length == 2) {
        add(all, pair[0], pair[1]);
      } else if (words[i].startsWith("-") && i + 1 < words.length) {
        add(all, words[i], words[i + 1]);
      }
    }
    return all;
  }

  private static void add(List<String> all, String name, String value) {
    if (value.length() >= SHORTEST && OutputDoor.hidesName(name.replaceFirst("^-+", ""))) {
      all.add(value);
    }
  }
}
