package dev.rootcause.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes a library whose methods have variables of every type, in scopes that share slots. Some are
 * zero or null, some are never read again, and some objects never escape. Each case is three such
 * methods, of which the innermost fails in its own way when it is told to.
 */
final class GeneratedLibrary {
  static final int CASES = 36;
  static final int METHODS = 3;

  /** For each type: an expression of the seed, its zero, and how a variable of it is read. */
  private static final List<List<String>> TYPES =
      List.of(
          List.of("int", "seed * # - 900", "seed - seed", "@"),
          List.of("long", "((long) seed << 33) + #", "0L", "(int) (@ >> 30)"),
          List.of("long", "(long) seed << 32", "0L * seed", "(int) (@ >> 32)"),
          List.of("double", "seed / #.0", "0.0", "(int) @"),
          List.of("float", "seed * -#.5f", "0f", "(int) @"),
          List.of("short", "(short) (seed * -#)", "(short) 0", "@"),
          List.of("byte", "(byte) (seed - 120)", "(byte) 0", "@"),
          List.of("char", "(char) ('a' + (seed + #) % 26)", "(char) ('b' + seed % 2)", "@"),
          List.of("boolean", "seed > 0", "seed < 0", "(@ ? 1 : 2)"),
          List.of("String", "seed > 0 ? \"t#\" : \"\"", "null", "(@ == null ? 1 : @.length())"),
          List.of("Integer", "seed + 1000 + #", "null", "(@ == null ? 1 : @)"),
          List.of("Box", "new Box(seed + #)", "null", "(@ == null ? 1 : @.n())"));

  private static final List<String> FAILURES =
      List.of(
          "if (fails > 0) throw new IllegalStateException();",
          "if (fails > 0) throw refusal();",
          "sum += 7 / (1 - fails);",
          "sum += CELLS[fails * 9];",
          "sum += TEXTS[fails].length();",
          "sum += ((String) THINGS[fails]).length();",
          "sum += new int[-fails].length;",
          "sum += Integer.parseInt(NUMBERS[fails]);",
          "sum += java.util.Objects.requireNonNull(TEXTS[fails]).length();");

  /** Marks the failing line, which reads every variable first, so that they all print. */
  private static final String USES = "/* uses */";

  private final Random random = new Random(36);
  private int names;

  static void write(Path folder) throws IOException {
    GeneratedLibrary library = new GeneratedLibrary();
    Path sources = Files.createDirectories(folder.resolve("generated"));
    Files.writeString(sources.resolve("Box.java"), "package generated; record Box(int n) {}");
    for (int i = 0; i < CASES; i++) {
      Files.writeString(sources.resolve("Case" + i + ".java"), library.type(i));
    }
  }

  private String type(int number) {
    StringBuilder out =
        new StringBuilder(
            """
            package generated;
            public final class Case# implements java.util.function.IntBinaryOperator {
              static final int[] CELLS = {1, 2};
              static final String[] TEXTS = {"a", null};
              static final String[] NUMBERS = {"1", "x"};
              static final Object[] THINGS = {"a", 1};
              static RuntimeException refusal() { return new IllegalArgumentException(); }
              public int applyAsInt(int seed, int fails) {
                return m0(seed, fails, seed * 3L, "given");
              }
            """
                .replace("#", String.valueOf(number)));
    for (int i = 0; i < METHODS; i++) {
      String call = "sum += m" + (i + 1) + "(seed + 1, fails, wide + 1, \"from" + i + "\");";
      out.append("int m" + i + "(int seed, int fails, long wide, String text) {\nint sum = 0;\n")
          .append(body(i < METHODS - 1 ? call : FAILURES.get(number % FAILURES.size())))
          .append("return sum;\n}\n");
    }
    return out.append("}\n").toString();
  }

  private String body(String action) {
    String earlier = "{\n" + scope("") + "}\n";
    String changed = random.nextBoolean() ? "wide -= 5; text = \"changed\";\n" : "";
    String inner = scope(USES + "sum += text.length() + (int) wide; " + action + "\n");
    String around =
        switch (random.nextInt(5)) {
          case 0 -> "try {\n" + inner + "} finally {\nsum += seed;\n}\n";
          case 1 -> "synchronized (new Object()) {\n" + inner + "}\n";
          case 2 -> "for (int turn = 0; turn < 2; turn++) {\n" + inner + "}\n";
          default -> inner;
        };
    return earlier + changed + scope(around);
  }

  /** Declares some variables before the code, and reads half of them again after it. */
  private String scope(String given) {
    String code = given;
    StringBuilder out = new StringBuilder();
    List<String> later = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      List<String> type = TYPES.get(random.nextInt(TYPES.size()));
      String name = "v" + ++names;
      String value = type.get(random.nextInt(4) == 0 ? 2 : 1).replace("#", "" + (2 + names % 50));
      out.append(type.get(0) + " " + name + " = " + value + ";\n");
      String read = "sum += " + type.get(3).replace("@", name) + "; ";
      if (random.nextBoolean()) {
        later.add(read + "\n");
      }
      code = code.replace(USES, USES + read);
    }
    return out + code + String.join("", later);
  }
}
