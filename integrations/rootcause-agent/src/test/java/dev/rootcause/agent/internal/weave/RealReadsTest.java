package dev.rootcause.agent.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.values.ValueParser;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.testing.JdkTools;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generates statements that read and change arrays and lists, and then fail. Each is compiled
 * twice: as it is, and with a call around every read that records it. An item that the first shows
 * must be the latest that the second has read from that container by that index.
 */
class RealReadsTest {
  private static final int CASES = 600;
  private static final String SOURCE =
      """
      package shop.reads;
      import java.util.*;
      public final class Reads {
        public final List<String> reads = new ArrayList<>();
        static String[] NAMES;
        String[] own = {"o0", "o1", "o2", "o3", "o4", "o5", "o6", "o7"};
        int at = 1;
        public Reads() { NAMES = new String[] {"n0", "n1", "n2", "n3", "n4", "n5", "n6", "n7"}; }
        int at() { return at++; }
        String read(String label, String item) { reads.add(label + "=\\"" + item + "\\""); return item; }
        static String rotate(List<String> list, String item) { Collections.rotate(list, 1); return item; }
        static String swap(String[] cells, String item) { Collections.reverse(Arrays.asList(cells)); return item; }
        static String first(String a, String b) { return a; }
        static int fail(String text) { throw new IllegalStateException(); }
      %s}
      """;

  private final Random random = new Random(37);

  /** An expression as it is, and with its reads recorded. */
  private record Both(String plain, String recorded) {
    static Both of(String template, Both... parts) {
      return new Both(
          template.formatted(Stream.of(parts).map(Both::plain).toArray()),
          template.formatted(Stream.of(parts).map(Both::recorded).toArray()));
    }
  }

  private <T> T oneOf(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private Both read() {
    String index =
        oneOf(
            List.of(
                "i",
                "i",
                "j",
                "0",
                "2",
                "i + 1",
                "j - 1",
                "i++",
                "++i",
                "j--",
                "this.at",
                "this.at++",
                "at()",
                "i = j",
                "boxed",
                "i * 2"));
    String container = oneOf(List.of("cells", "list", "this.own", "NAMES"));
    String read =
        container.equals("list") ? "list.get(" + index + ")" : container + "[" + index + "]";
    // In these two, a variable holds the index that was used.
    String label = index.replace(" ", "").replace("++i", "i").replace("i=j", "j");
    return new Both(read, "read(\"" + container + "[" + label + "]\", " + read + ")");
  }

  private Both text(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(12)) {
      case 0, 1, 2 -> read();
      case 3 -> Both.of("first(%s, %s)", text(depth - 1), text(depth - 1));
      case 4 -> Both.of("(%s + %s)", text(depth - 1), text(depth - 1));
      case 5 -> Both.of("(i < j ? %s : %s)", text(depth - 1), text(depth - 1));
      case 6 -> Both.of("rotate(list, %s)", text(depth - 1));
      case 7 -> Both.of("swap(cells, %s)", text(depth - 1));
      case 8 -> Both.of("list.set(i, %s)", text(depth - 1));
      case 9 -> Both.of("first(%s, list.remove(0))", text(depth - 1));
      case 10 -> Both.of("(cells[i] = %s)", text(depth - 1));
      default -> Both.of("first(%s, (cells = this.own).toString())", text(depth - 1));
    };
  }

  private Both statement() {
    return switch (random.nextInt(5)) {
      case 0 -> Both.of("if (%s != null)\nthrow new IllegalStateException();", text(2));
      case 1 -> Both.of("if (%s != null) {\ni++;\nthrow new IllegalStateException();\n}", text(2));
      case 2 -> Both.of("first(%s, \"\" + fail(%s));", text(1), text(1));
      case 3 -> Both.of("first(%s, null); fail(%s);", text(1), text(1));
      default -> Both.of("fail(%s);", text(2));
    };
  }

  private static String method(String name, String statement) {
    return "public void "
        + name
        + "(String[] cells, List<String> list, int i, int j, Integer boxed) {\n"
        + statement
        + "\n}\n";
  }

  @Test
  void itemThatShows_isTheOneThatWasRead(@TempDir Path folder) throws Exception {
    List<Both> statements = new ArrayList<>();
    StringBuilder methods = new StringBuilder();
    for (int i = 0; i < CASES; i++) {
      statements.add(statement());
      methods
          .append(method("plain" + i, statements.get(i).plain))
          .append(method("recorded" + i, statements.get(i).recorded));
    }
    Files.writeString(folder.resolve("Reads.java"), SOURCE.formatted(methods));
    JdkTools.compile(folder, "", folder);
    Class<?> type = new Harness(folder, true).loadClass("shop.reads.Reads");

    int items = 0;
    for (int i = 0; i < CASES; i++) {
      Object recorder = type.getConstructor().newInstance();
      failureOf(recorder, "recorded" + i);
      List<?> reads = (List<?>) type.getField("reads").get(recorder);
      List<Variable> shown =
          variablesOf(failureOf(type.getConstructor().newInstance(), "plain" + i));
      assertThat(shown)
          .as(statements.get(i).plain)
          .map(Variable::name)
          .contains("cells", "list", "i", "j");
      for (Variable item : shown) {
        if (item.name().endsWith("]")) {
          items++;
          assertThat(
                  reads.stream()
                      .map(Object::toString)
                      .filter(read -> read.startsWith(item.name() + "="))
                      .toList())
              .as(statements.get(i).plain)
              .last()
              .isEqualTo(item.name() + "=" + ValueWriter.of(item.value()));
        }
      }
    }
    assertThat(items).isGreaterThan(CASES / 3);
  }

  private static Throwable failureOf(Object reads, String method)
      throws ReflectiveOperationException {
    String[] cells = "c0 c1 c2 c3 c4 c5 c6 c7".split(" ", -1);
    List<String> list = new ArrayList<>(List.of("l0 l1 l2 l3 l4 l5 l6 l7 l8 l9".split(" ", -1)));
    try {
      reads
          .getClass()
          .getMethod(method, String[].class, List.class, int.class, int.class, Integer.class)
          .invoke(reads, cells, list, 1, 3, 2);
      throw new AssertionError(method);
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  private static List<Variable> variablesOf(Throwable failure) {
    String row =
        Harness.rowsOf(Harness.blockOf(failure)).stream()
            .filter(each -> each.contains(".plain"))
            .findFirst()
            .orElseThrow();
    return ValueParser.row(row.substring(row.indexOf("): ") + 3)).variables();
  }
}
