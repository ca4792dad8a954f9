package loggers;

import static loggers.Stack.BOOT_LOG4J;
import static loggers.Stack.BOOT_LOGBACK;
import static loggers.Stack.JBOSS;
import static loggers.Stack.JUL;
import static loggers.Stack.LOG4J;
import static loggers.Stack.LOG4J_ALL_ASYNC;
import static loggers.Stack.LOGBACK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rootcause.testing.ReportJson;
import dev.rootcause.testing.Timeless;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import shop.Application.Spans;
import shop.Fault;
import shop.Faults;
import shop.Faults.Printer;
import tools.jackson.databind.JsonNode;

/** The same failures go to every output by every way in, with values on. */
class EveryOutputIT {
  /**
   * What every output says of one entry. A text that starts with {@code !} must not be there. Those
   * joined by {@code >} are in that order. An attachment has a colon, and shows without the agent
   * too.
   */
  private record Says(Fault fault, int entry, List<String> texts) {
    Says(Fault fault, int entry, String... texts) {
      this(fault, entry, List.of(texts));
    }
  }

  private static final List<Says> TABLE =
      List.of(
          new Says(
              Fault.CONTEXT,
              1,
              "dock: 9 > line: 1",
              "depot=\"v-depot\"",
              "truck=\"v-truck\"",
              "crate=\"v-crate\"",
              "bay=\"v-bay1\"",
              "!thrown "),
          new Says(
              Fault.NESTED_CONTEXTS,
              1,
              "outer=\"v-outer\"",
              "inner=\"v-inner\"",
              "bay=\"v-bay\"",
              "!thrown "),
          new Says(Fault.RETURNED, 1, "bay=\"v-bay\"", "!thrown "),
          new Says(Fault.KEPT_IN_AN_OPTIONAL, 1, "later=\"v-later\"", "bay=\"v-bay\"", "!thrown "),
          new Says(
              Fault.COLLECTION,
              1,
              "line: 1 > bay=\"v-bay1\" > line: 2 > bay=\"v-bay2\" > line: 3 > bay=\"v-bay3\""),
          new Says(Fault.THROWN_FOR_EACH_ROW, 1, "bay=\"v-row1\"", "!thrown "),
          new Says(Fault.THROWN_FOR_EACH_ROW, 2, "thrown earlier, and  > ed before", "!v-row2"),
          new Says(
              Fault.CAUSE_FROM_ANOTHER_REQUEST,
              1,
              "request=\"v-second\"",
              "thrown on thread main > bay=\"v-first\""),
          new Says(
              Fault.CAUSE_FROM_ANOTHER_REQUEST, 2, "bay=\"v-first\"", "!v-second", "!on thread"),
          new Says(Fault.CLEARED_BY_A_FINALLY, 1, "buffer=[\"v-item\"] > batch=[\"v-item\"]"),
          new Says(
              Fault.SECRET,
              1,
              "bay=[redacted]",
              "user=\"v-user\" > tries=7 > locked=true > realm=null",
              "!hunter2"));

  private static final Says WITH_TRACES =
      new Says(
          Fault.CAUSE_FROM_ANOTHER_TRACE,
          1,
          "request=\"v-second\"",
          "thrown in another trace, ",
          "!v-first");

  private record Row(Way way, String setting, List<Stack> stacks) {
    Row(Way way, String setting, Stack... stacks) {
      this(way, setting, List.of(stacks));
    }
  }

  private static final List<Row> WAYS =
      List.of(
          new Row(Way.JAVAAGENT_WITHOUT_OTEL, "logs=spans", LOGBACK, LOG4J, JUL, JBOSS),
          new Row(Way.JAVAAGENT_WITHOUT_OTEL, "logs=tree", LOGBACK, LOG4J_ALL_ASYNC, JUL, JBOSS),
          new Row(Way.JAVAAGENT_WITHOUT_OTEL, "repeats=fold", LOGBACK, LOG4J, JUL),
          new Row(Way.JAVAAGENT_BEFORE_OTEL_AGENT, "logs=spans", LOGBACK, LOG4J_ALL_ASYNC, JUL),
          new Row(Way.EXTENSION, "values=on", LOGBACK, JUL),
          new Row(Way.JAVAAGENT_AND_STARTER, "logs=spans", BOOT_LOGBACK, BOOT_LOG4J),
          new Row(Way.ADAPTERS_UNDER_IDLE_OTEL_AGENT, "values=on", LOGBACK, LOG4J, JUL),
          new Row(Way.STARTER, "logs=spans", BOOT_LOGBACK),
          new Row(Way.ADAPTERS, "logs=spans", LOGBACK, LOG4J, JUL));

  @TestFactory
  List<DynamicTest> everyOutput_saysTheSame() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Row row : WAYS) {
      String name =
          ("outputs-" + row.way() + "-" + row.setting()).toLowerCase(Locale.ROOT).replace('=', '-');
      if (!Run.isWanted(name)) {
        continue;
      }
      Path folder = Run.emptyFolder(name);
      List<Layout> layouts = new ArrayList<>(List.of(Layout.values()));
      // These list frames themselves, and the pattern's word needs an adapter.
      layouts.removeAll(List.of(Layout.JSON_ENCODER, Layout.JBOSS_JSON));
      layouts.removeIf(
          layout ->
              layout == Layout.TREE_PATTERN
                  && !row.way().hasAdapters()
                  && row.way().spans != Spans.BOOT);
      List<App> apps =
          row.stacks().stream()
              .map(stack -> App.in(folder, row.way(), stack, true).with(layouts))
              .toList();
      CompletableFuture<Run> run =
          Run.start(Faults.class, apps, jvm -> jvm.options("-Drootcause." + row.setting()));
      for (App app : apps) {
        for (Output output : app.outputs()) {
          String title = name + "/" + app.name() + "/" + output.name();
          tests.add(
              dynamicTest(title, () -> checkLog(title, run.join(), app, output, row.setting())));
        }
        String title = name + "/" + app.name() + " printers";
        tests.add(dynamicTest(title, () -> checkPrinters(title, run.join(), app)));
      }
    }
    return tests;
  }

  private static List<Says> table(App app) {
    return app.way().spans == Spans.NONE
        ? TABLE
        : Stream.concat(TABLE.stream(), Stream.of(WITH_TRACES)).toList();
  }

  private static void checkLog(String title, Run run, App app, Output output, String setting)
      throws IOException {
    run.assertFinished(app);
    List<Entry> entries = Entry.read(app, output);
    for (Says says : table(app)) {
      List<String> words = List.of("entry", says.fault().name(), String.valueOf(says.entry()));
      Entry entry =
          entries.stream().filter(it -> it.words().equals(words)).findFirst().orElseThrow();
      String where = title + ", " + words;
      boolean isTree = output.layout() == Layout.TREE_PATTERN || setting.equals("logs=tree");
      if (!isTree) {
        assertThat(entry.stackTrace())
            .as(where)
            .containsOnlyOnce("ReportDetails")
            .endsWith(entry.blocks());
      }
      check(where, isTree ? entry.stackTrace() : entry.blocks(), says, app.way().hasOurAgent());
      if (output.layout().hasFields() && app.way().hasOurAgent()) {
        boolean isLoggedAgain = says.fault() == Fault.THROWN_FOR_EACH_ROW && says.entry() == 2;
        assertThat(entry.fields().toString())
            .as(where)
            .contains("rootcause.values=[", isLoggedAgain ? "that entry has its values" : "\"v-");
      }
    }
  }

  private static void checkPrinters(String title, Run run, App app) throws IOException {
    run.assertFinished(app);
    for (Says says : table(app)) {
      for (Printer printer : Printer.values()) {
        String file = printer.file(says.fault(), says.entry());
        String text = Files.readString(app.folder().resolve(file));
        if (printer == Printer.PRIVATE) {
          assertThat(text)
              .as("%s, %s", title, file)
              .contains("Exception")
              .doesNotContainPattern("v-[a-z]{3}|hunter2|values");
        } else if (printer != Printer.RENDERER || says.fault() != Fault.THROWN_FOR_EACH_ROW) {
          // Looking at the tree is no printing, so that one is not marked.
          boolean isJson = printer == Printer.JSON || printer == Printer.CRASH_FILE;
          check(
              title + ", " + file,
              isJson ? flat(ReportJson.parse(text).get("error")) : text,
              says,
              app.way().hasOurAgent());
        }
      }
    }
  }

  /** The attachments and the values as the other outputs write them, with JSON's own types. */
  private static String flat(JsonNode node) {
    StringBuilder text = new StringBuilder();
    node.get("attachments")
        .forEach(it -> text.append(it.path("key").asString("") + ": " + it.get("value") + "\n"));
    text.append(
        node.path("values")
            .toString()
            .replace("\"[redacted]\"", "[redacted]")
            .replaceAll("\"(\\w+)\":", "$1="));
    node.get("children").forEach(child -> text.append(flat(child)));
    return text.toString();
  }

  private static void check(String where, String output, Says says, boolean hasValues) {
    String text = Timeless.of(output).replace("was thrown ", "");
    for (String expected : says.texts()) {
      List<String> parts =
          Stream.of(expected.split(" > ", -1))
              .filter(part -> hasValues || part.contains(": "))
              .toList();
      if (expected.startsWith("!")) {
        assertThat(text).as(where).doesNotContain(expected.substring(1));
      } else if (!parts.isEmpty()) {
        assertThat(text).as(where).containsSubsequence(parts);
      }
    }
    if (!hasValues) {
      assertThat(text).as(where).doesNotContain("\"v-", "values");
    }
  }
}
