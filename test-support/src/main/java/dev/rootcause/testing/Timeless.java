package dev.rootcause.testing;

/** Takes out of an output what it has only because the machine was slow. */
public final class Timeless {
  private Timeless() {}

  /** Without the remarks that a throw, or the end of a span, was some seconds before. */
  public static String of(String output) {
    return output
        .replaceAll("(?m)^[^{\n]*thrown \\d+ s ago; the values are from then\\S*\n", "")
        .replaceAll("\"thrown \\d+ s ago; the values are from then\",", "")
        .replaceAll("\\{\"origin\":\"thrown \\d+ s ago; the values are from then\"},", "")
        .replaceAll("\\\\n\\\\t\\\\tat thrown \\d+ s ago; the values are from then", "")
        .replaceAll("thrown \\d+ s ago; the values are from then", "")
        .replaceAll("thrown \\d+ s ago,", "thrown earlier,")
        .replaceAll("(on thread \\S+) \\d+ s ago", "$1")
        .replaceAll(", <?\\d+ ms earlier", ", a moment earlier")
        .replaceAll(" \\(ended \\d+ s earlier\\)", "");
  }
}
