package loggers;

import static loggers.Stack.BOOT_LOG4J;
import static loggers.Stack.BOOT_LOGBACK;
import static loggers.Stack.JBOSS;
import static loggers.Stack.JUL;
import static loggers.Stack.LOG4J;
import static loggers.Stack.LOG4J_2_17;
import static loggers.Stack.LOG4J_2_17_ALL_ASYNC;
import static loggers.Stack.LOG4J_ALL_ASYNC;
import static loggers.Stack.LOGBACK;
import static loggers.Stack.LOGBACK_1_2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.OtlpReceiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.TestAbortedException;
import shop.Application;
import shop.Application.Spans;
import shop.Requests;
import shop.Requests.Failure;

/** Every way in, logger, layout and route gives the entry that {@link Expected} describes. */
class SameEntryIT {
  private static final List<String> BOTH = List.of("spans", "tree");
  private static final List<String> ALL = List.of("spans", "tree", "fold");
  private static final Pattern SEEN = Pattern.compile("seen\"?[=:] ?(\\d+)");
  private static final List<Stack> NONE = List.of();
  private static final List<Stack> BOOT = List.of(BOOT_LOGBACK, BOOT_LOG4J);
  private static final List<Stack> CURRENT = List.of(LOGBACK, LOG4J, LOG4J_ALL_ASYNC, JUL, JBOSS);

  /**
   * A JVM for each value of {@code rootcause.logs}, and for {@code rootcause.repeats=fold}.
   *
   * @param library the applications that have our library and make reports too
   * @param plain those with no class of ours
   * @param newest the value under which it runs on JDK 25, with the agent's preview of version 3
   */
  private record Row(
      Way way, List<Stack> library, List<Stack> plain, String newest, List<String> modes) {}

  private static final List<Row> TABLE =
      List.of(
          new Row(
              Way.EXTENSION,
              CURRENT,
              List.of(BOOT_LOGBACK, BOOT_LOG4J, LOGBACK_1_2, LOG4J_2_17, JUL, JBOSS),
              "spans",
              BOTH),
          new Row(
              Way.JAVAAGENT_BEFORE_OTEL_AGENT,
              BOOT,
              List.of(LOGBACK, LOGBACK_1_2, LOG4J_ALL_ASYNC, LOG4J_2_17_ALL_ASYNC, JUL, JBOSS),
              "tree",
              BOTH),
          new Row(
              Way.JAVAAGENT_WITHOUT_OTEL,
              List.of(LOGBACK, LOG4J, JUL, JBOSS),
              List.of(LOGBACK_1_2, LOG4J_2_17, JUL),
              "",
              ALL),
          new Row(Way.JAVAAGENT_AND_STARTER, BOOT, NONE, "", BOTH),
          new Row(Way.STARTER, BOOT, NONE, "", ALL),
          new Row(Way.ADAPTERS, CURRENT, NONE, "tree", ALL),
          new Row(Way.ADAPTERS_WITHOUT_OTEL, List.of(LOGBACK), NONE, "", BOTH),
          new Row(
              Way.ADAPTERS_UNDER_IDLE_OTEL_AGENT,
              List.of(LOGBACK, LOG4J, JUL),
              NONE,
              "",
              List.of("spans")));

  @TestFactory
  List<DynamicTest> everyWayIn_givesTheSameEntry() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Row row : TABLE) {
      for (String mode : row.modes()) {
        String name = (row.way() + "-" + mode).toLowerCase(Locale.ROOT);
        if (Run.isWanted(name)) {
          tests.addAll(start(row, mode, name));
        }
      }
    }
    return tests;
  }

  private static List<DynamicTest> start(Row row, String mode, String name) {
    Path folder = Run.emptyFolder(name);
    List<App> apps = App.allIn(folder, row.way(), row.plain(), row.library());
    CompletableFuture<Run> run =
        Run.start(
            Requests.class,
            apps,
            jvm -> {
              jvm.env("ROOTCAUSE_HIDE_KEYS", "user.email")
                  .options(
                      mode.equals("fold")
                          ? "-Drootcause.repeats=fold"
                          : "-Drootcause.logs=" + mode);
              if (mode.equals(row.newest())) {
                jvm.home(newestJdk()).options("-Dotel.instrumentation.common.v3-preview=true");
              }
            });
    List<DynamicTest> tests = new ArrayList<>();
    for (App app : apps) {
      // The agent counts for the whole JVM. Without it, each library counts for itself.
      List<App> earlier = apps.subList(0, row.way().hasOurAgent() ? apps.indexOf(app) : 0);
      for (Output output : app.outputs()) {
        if (output.layout() != Layout.JSON_ENCODER || !mode.equals("tree")) {
          String title = name + "/" + app.name() + "/" + output.name();
          tests.add(
              dynamicTest(title, () -> checkLog(title, run.join(), app, earlier, output, mode)));
        }
      }
      if (row.way().spans == Spans.AGENT) {
        String title = name + "/" + app.name() + " exported";
        tests.add(dynamicTest(title, () -> checkRecords(title, run.join(), app, earlier)));
      }
    }
    tests.add(
        dynamicTest(
            name + "/output",
            () ->
                assertThat(run.join().output())
                    .as(name + "/output")
                    .doesNotContainPattern("otel.javaagent.*] (WARN|ERROR)(?!.*SDK of its own)")));
    return tests;
  }

  /**
   * The other rows still run where there is no JDK 25, and so does this one, on the JDK at hand.
   */
  private static Path newestJdk() {
    try {
      return Jdk25.home();
    } catch (TestAbortedException e) {
      return Path.of(System.getProperty("java.home"));
    }
  }

  private static void checkLog(
      String title, Run run, App app, List<App> earlier, Output output, String mode)
      throws IOException {
    run.assertFinished(app);
    List<Entry> entries = Entry.read(app, output);
    List<String> loggers =
        app.fanOut().contains(output)
            ? List.of(output.name(), Application.FAN_OUT)
            : List.of(output.name());
    assertEachRequestOnce(title, app, loggers, entries.stream().map(Entry::words).toList());
    if (mode.equals("fold") && output.layout() != Layout.JBOSS_JSON) {
      // Which ones is not certain, because a minute may pass.
      assertThat(entries).as(title).anyMatch(entry -> entry.text().contains(Expected.FOLDED));
    }
    for (Entry entry : entries) {
      String where = title + ", " + String.join(" ", entry.words().subList(1, 4));
      Function<String, String> mask = text -> Expected.mask(text, entry.words().get(6));
      Expected expected = expected(app, earlier, entry.words(), entry.text());
      boolean folded = mode.equals("fold") && entry.text().contains(Expected.FOLDED);
      assertThat(entry.text()).as(where).doesNotContain("hunter2", "ada@example.com");
      if (folded && output.layout() == Layout.JSON_ENCODER) {
        checkText(where, app, expected, mask.apply(entry.blocks()), expected.foldedBlock());
      } else if (folded) {
        checkText(where, app, expected, mask.apply(entry.stackTrace()), expected.folded());
      } else if (output.layout() != Layout.JBOSS_JSON && mode.equals("tree")) {
        // Logback 1.2 starts any stack trace with the class's name.
        String tree =
            app.stack() == LOGBACK_1_2
                ? entry.stackTrace().replaceFirst("^[\\w.]+: \n ", "")
                : entry.stackTrace();
        checkText(where, app, expected, mask.apply(tree), expected.tree());
      } else if (output.layout() != Layout.JBOSS_JSON) {
        checkText(where, app, expected, mask.apply(entry.blocks()), expected.block());
      }
      if (output.layout().hasFields()) {
        boolean isGelf = output.layout() == Layout.BOOT_GELF;
        checkFields(where, app, expected, masked(entry.fields(), mask), isGelf);
      }
    }
  }

  private static void checkText(
      String where, App app, Expected expected, String text, String wanted) {
    if (app.way().hasValues()) {
      ExpectedValues.check(where, expected, text);
      assertThat(ExpectedValues.without(text)).as(where).isEqualTo(ExpectedValues.without(wanted));
    } else {
      assertThat(text).as(where).isEqualTo(wanted);
    }
  }

  private static void checkFields(
      String where, App app, Expected expected, Map<String, Object> fields, boolean isGelf) {
    if (app.way().hasValues()) {
      Object values = fields.remove(isGelf ? "_rootcause.values" : "rootcause.values");
      ExpectedValues.check(where, expected, String.valueOf(values));
    }
    assertThat(fields)
        .as("%s: the fields", where)
        .isEqualTo(isGelf ? gelf(expected.fields()) : expected.fields());
  }

  private static void checkRecords(String title, Run run, App app, List<App> earlier) {
    run.assertFinished(app);
    List<List<String>> messages = new ArrayList<>();
    for (var record : run.records()) {
      List<String> words = List.of(record.getBody().getStringValue().split(" "));
      if (words.size() == 7 && words.get(0).equals("entry") && words.get(5).equals(app.name())) {
        messages.add(words);
        Map<String, Object> fields = Entry.ours(OtlpReceiver.plain(record.getAttributesList()));
        checkFields(
            title + ", " + String.join(" ", words.subList(1, 4)),
            app,
            expected(app, earlier, words, "seen=" + fields.get("rootcause.seen")),
            masked(fields, text -> Expected.mask(text, words.get(6))),
            false);
      }
    }
    assertEachRequestOnce(title, app, app.loggers(), messages);
  }

  private static void assertEachRequestOnce(
      String title, App app, List<String> loggers, List<List<String>> messages) {
    List<String> requests = new ArrayList<>();
    for (String logger : loggers) {
      for (Failure failure : Failure.values()) {
        if (app.library() || !failure.needsLibrary) {
          IntStream.range(0, failure.orders)
              .forEach(order -> requests.add(logger + " " + failure + " " + order));
        }
      }
    }
    assertThat(messages)
        .as(title)
        .map(words -> String.join(" ", words.subList(1, 4)))
        .containsExactlyInAnyOrderElementsOf(requests);
  }

  private static Expected expected(App app, List<App> earlier, List<String> words, String text) {
    Failure failure = Failure.valueOf(words.get(2));
    int loggers =
        earlier.stream()
            .filter(it -> it.library() || !failure.needsLibrary)
            .mapToInt(it -> it.loggers().size())
            .sum();
    // Requests that fail at once are counted in any order.
    int before = (loggers + app.loggers().indexOf(words.get(1))) * failure.orders;
    Matcher shown = SEEN.matcher(text);
    int place = shown.find() ? Integer.parseInt(shown.group(1)) - before : 1;
    // There the adapter reads the exception on the queue's thread, which did not throw it.
    boolean readLate = app.stack().isAllAsync() && app.way().hasAdapters();
    boolean siteIsLost = failure == Failure.SHARED && readLate;
    Expected.Spans spans =
        app.way().spans == Spans.NONE
            ? Expected.Spans.NONE
            : failure == Failure.LOGGED || siteIsLost
                ? Expected.Spans.LOGGING_CALL
                : Expected.Spans.THROW_SITE;
    return new Expected(
        failure,
        Integer.parseInt(words.get(3)),
        before + Math.max(1, Math.min(place, failure.orders)),
        spans,
        spans == Expected.Spans.THROW_SITE || (spans == Expected.Spans.LOGGING_CALL && !readLate));
  }

  private static Map<String, Object> masked(
      Map<String, Object> fields, Function<String, String> mask) {
    fields.replaceAll(
        (name, value) ->
            name.endsWith("span_id") && value.toString().matches("\\p{XDigit}{16}")
                ? "<span>"
                : value instanceof String text
                    ? mask.apply(text)
                    : value instanceof List<?> all
                        ? all.stream().map(it -> mask.apply(it.toString())).toList()
                        : value instanceof Long number ? (Object) number.intValue() : value);
    return fields;
  }

  private static Map<String, Object> gelf(Map<String, Object> fields) {
    Map<String, Object> flat = new TreeMap<>();
    fields.forEach(
        (name, value) -> flat.put("_" + name, value instanceof Number ? value : value.toString()));
    return flat;
  }
}
