package loggers;

import static loggers.Stack.BOOT_LOG4J;
import static loggers.Stack.BOOT_LOGBACK;
import static loggers.Stack.JBOSS;
import static loggers.Stack.JUL;
import static loggers.Stack.LOG4J;
import static loggers.Stack.LOG4J_2_17;
import static loggers.Stack.LOG4J_ALL_ASYNC;
import static loggers.Stack.LOGBACK;
import static loggers.Stack.LOGBACK_1_2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rootcause.testing.FailureLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import shop.Application.Spans;
import shop.Swallowing;

/** Exceptions that no logger is given, in each logger's entries and in the failure file. */
class UnloggedIT {
  /** One JVM, with the applications that have our library and those that have none. */
  private record Row(Way way, List<Stack> library, List<Stack> plain, String logs) {}

  private static final List<Row> TABLE =
      List.of(
          new Row(
              Way.JAVAAGENT_WITHOUT_OTEL,
              List.of(LOG4J, JUL),
              List.of(LOGBACK, LOGBACK_1_2, LOG4J_ALL_ASYNC, LOG4J_2_17, JBOSS),
              "on"),
          new Row(Way.JAVAAGENT_AND_STARTER, List.of(BOOT_LOGBACK, BOOT_LOG4J), List.of(), "on"),
          new Row(Way.JAVAAGENT_BEFORE_OTEL_AGENT, List.of(JUL), List.of(LOGBACK), "off"),
          new Row(Way.STARTER, List.of(BOOT_LOGBACK, BOOT_LOG4J), List.of(), "off"),
          new Row(Way.ADAPTERS, List.of(JUL, LOG4J_ALL_ASYNC), List.of(), "on"));

  @TestFactory
  List<DynamicTest> everyWayIn_showsThem() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Row row : TABLE) {
      String name = "unlogged-" + row.way();
      if (Run.isWanted(name)) {
        tests.addAll(start(row, name));
      }
    }
    return tests;
  }

  private static List<DynamicTest> start(Row row, String name) {
    Path folder = Run.emptyFolder(name);
    Path file = folder.resolve("failures.jsonl");
    List<App> apps = App.allIn(folder, row.way(), row.plain(), row.library());
    CompletableFuture<Run> run =
        Run.start(
            Swallowing.class,
            apps,
            jvm ->
                jvm.env("SHOP_TOKEN", "hunter3")
                    .options("-Drootcause.file=" + file, "-Drootcause.logs=" + row.logs()));
    List<DynamicTest> tests = new ArrayList<>();
    for (App app : apps) {
      String title = name + "/" + app.name() + "/";
      tests.add(dynamicTest(title + "file", () -> checkFile(run.join(), app, file)));
      for (Output output : app.outputs()) {
        tests.add(dynamicTest(title + output.name(), () -> check(run.join(), row, app, output)));
      }
    }
    return tests;
  }

  private static void check(Run run, Row row, App app, Output output) throws IOException {
    run.assertFinished(app);
    Map<String, String> entries =
        Entry.read(app, output).stream()
            .collect(
                Collectors.toMap(
                    entry -> String.join(" ", entry.words().subList(1, entry.words().size())),
                    entry -> entry.text().replace("\\\"", "\"")));
    String where = app.folder().resolve(output.name()).toString();
    if (row.logs().equals("off")) {
      assertThat(entries.values())
          .as(where)
          .noneMatch(text -> text.matches("(?s).*rootcause[.\"].*"));
    } else if (app.way().hasOurAgent()) {
      checkCaught(where, app, output, entries);
    } else {
      assertThat(entries.values()).as(where).noneMatch(text -> text.contains("caught"));
    }
  }

  private static void checkCaught(
      String where, App app, Output output, Map<String, String> entries) {
    String caught = "caught java.lang.NumberFormatException in shop.Swallowing.quantity(";
    assertThat(entries.get("warning"))
        .as(where)
        .containsOnlyOnce(caught)
        .contains("For input string: \"12x\"", "text=\"12x\"")
        .contains(output.layout().isText() ? Entry.HEADING + "\n" : "rootcause.caught");
    if (app.way().spans != Spans.NONE) {
      assertThat(entries.get("warning")).as(where).contains("a.csv", "trace_id");
    }
    assertThat(entries.get("logged")).as(where).contains(caught, "text=\"13x\"");
    assertThat(entries.get("minor")).as(where).contains("fingerprint").doesNotContain("caught");
    assertThat(entries.get("rest")).as(where).contains("text=\"14x\"").doesNotContain("13x");
    if (app.library()) {
      assertThat(entries.get("report"))
          .as(where)
          .contains("Cannot leave", "its cause dev.rootcause.Report", "value bay: 7", "T-52");
    }
    entries.forEach(
        (words, text) -> {
          if (words.matches("clean|info|next|task .*")) {
            assertThat(text).as(where).doesNotContain("rootcause");
          }
        });
    if (output.equals(app.outputs().get(0))) {
      assertThat(entries.keySet()).as(where).filteredOn(it -> it.startsWith("task")).hasSize(5);
      assertThat(entries.get("masked argument")).contains("text=[8 chars #");
      assertThat(List.of(entries.get("masked key"), entries.get("masked environment")))
          .allMatch(text -> text.contains("values masked: ") && !text.contains("hunter"));
    }
  }

  private static void checkFile(Run run, App app, Path file) throws IOException {
    run.assertFinished(app);
    assertThat(FailureLines.with(file, "hunter")).isEmpty();
    boolean hasSpans = app.way().spans != Spans.NONE;
    assertThat(FailureLines.with(file, "logged in " + app.name() + "."))
        .singleElement()
        .asString()
        .contains("\"logged\":true", hasSpans ? "o-8" : "SecurityException");
    if (hasSpans) {
      assertThat(FailureLines.with(file, "recorded in " + app.name() + "."))
          .singleElement()
          .asString()
          .contains("\"logged\":false", "refund", "o-9");
    }
    if (app.library()) {
      assertThat(FailureLines.with(file, "dropped in " + app.name() + "."))
          .singleElement()
          .asString()
          .contains("\"logged\":false", "\"key\":\"bay\"", hasSpans ? "o-8" : "Report");
    }
    if (app.way().hasOurAgent()) {
      assertThat(FailureLines.with(file, "\"text\":\"12x\""))
          .isNotEmpty()
          .allMatch(line -> line.contains("\"logged\":false") && !line.contains("\"origin\""))
          .allMatch(line -> line.contains("a.csv") == hasSpans);
    }
  }
}
