package loggers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shop.Bridged;

/** The fronts that people put before each logger, under the agent alone. */
class BridgesIT {
  private static final String LOG4J = "log4j-api log4j-core log4j-slf4j2-impl slf4j-api disruptor";
  private static final String BLOCK = "ReportDetails: context of this failure";

  private static final String WARNS = "-Dshop.warns=true";

  @TempDir Path folder;

  /** Takes the names of jars, less their versions. The folder has the configuration. */
  private Jvm program(String jars, String fronts) {
    List<String> path = new ArrayList<>(List.of(folder.toString(), "target/test-classes"));
    for (String name : jars.split(" +", -1)) {
      Path bridge = Path.of("target/bridges", name + ".jar");
      path.add(
          name.endsWith(".jar")
              ? name
              : Files.exists(bridge)
                  ? bridge.toString()
                  : Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                      .filter(jar -> Path.of(jar).getFileName().toString().matches(name + "-\\d.*"))
                      .findFirst()
                      .orElseThrow());
    }
    return Jvm.main(Bridged.class)
        .classPath(String.join(File.pathSeparator, path))
        .options("-javaagent:target/rootcause-agent.jar")
        .arguments(fronts.split(" ", -1));
  }

  private static void assertOneBlockEach(String output, String fronts) {
    List<String> all = List.of(fronts.split(" ", -1));
    assertThat(output.lines().filter(line -> line.contains(BLOCK))).as(output).hasSameSizeAs(all);
    all.forEach(front -> assertThat(output).containsOnlyOnce("through=\"" + front + '"'));
    assertThat(output).containsOnlyOnce("rootcause: ");
  }

  /** For a run in which each front also logs an entry without an exception. */
  private static void assertBlocksOfBothKinds(String output, String fronts) {
    String ofWarning = "\tSuppressed: .*" + BLOCK + "\n\t\tat caught ";
    assertOneBlockEach(output.replaceAll(ofWarning, ""), fronts);
    for (String front : fronts.split(" ", -1)) {
      assertThat(output).containsOnlyOnce("before=\"" + front + '"');
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"selector.ClassLoaderContextSelector", "async.AsyncLoggerContextSelector"})
  void log4j2(String selector) {
    String fronts = "slf4j fluent located log4j2 builder jul system commons log4j1 jboss netty";
    Jvm jvm =
        program(
                LOG4J + " jcl-over-slf4j log4j-1.2-api log4j-jul jboss-logging netty-common",
                fronts)
            .options(
                "-Djava.util.logging.manager=org.apache.logging.log4j.jul.LogManager",
                "-Dlog4j2.contextSelector=org.apache.logging.log4j.core." + selector);

    assertBlocksOfBothKinds(jvm.options(WARNS).run().output(), fronts);
  }

  @Test
  void logback() throws IOException {
    String fronts = "fluent located log4j2 builder jul system commons log4j1 jboss netty";
    Path jul =
        Files.writeString(
            folder.resolve("jul.properties"), "handlers=org.slf4j.bridge.SLF4JBridgeHandler");
    Jvm jvm =
        program(
                "logback-classic logback-core slf4j-api jcl-over-slf4j jul-to-slf4j log4j-over-slf4j log4j-api log4j-to-slf4j jboss-logging netty-common",
                fronts)
            .options("-Djava.util.logging.config.file=" + jul);

    assertBlocksOfBothKinds(jvm.options(WARNS).run().output(), fronts);
  }

  @Test
  void javaUtilLogging() {
    String fronts = "slf4j fluent located log4j2 builder system commons jboss netty";

    assertBlocksOfBothKinds(
        program(
                "slf4j-api slf4j-jdk14 log4j-api log4j-to-jul commons-logging jboss-logging netty-common",
                fronts)
            .options(WARNS)
            .run()
            .output(),
        fronts);
  }

  @ParameterizedTest
  @CsvSource({"reload4j, PatternLayout", "log4j, EnhancedPatternLayout"})
  void log4j1(String jar, String layout) throws IOException {
    String fronts = "log4j1 slf4j located commons netty";
    Files.writeString(
        folder.resolve("log4j.properties"),
        "log4j.rootLogger=ERROR,out\nlog4j.appender.out=org.apache.log4j.ConsoleAppender\nlog4j.appender.out.layout=org.apache.log4j."
            + layout);

    assertBlocksOfBothKinds(
        program(jar + " slf4j-api slf4j-reload4j commons-logging netty-common", fronts)
            .options(WARNS)
            .run()
            .output(),
        fronts);
  }

  @Test
  void slf4jSimple_toAFile() throws IOException {
    Path file = folder.resolve("log");
    String console =
        program("slf4j-api slf4j-simple", "slf4j")
            .options("-Dorg.slf4j.simpleLogger.logFile=" + file, WARNS)
            .run()
            .output();

    assertBlocksOfBothKinds(console + Files.readString(file), "slf4j");
  }

  @ParameterizedTest
  @CsvSource({
    "tinylog-api tinylog-impl, tinylog tinylog, tinylog",
    "slf4j-api jetty-slf4j-impl, slf4j slf4j, Jetty's own logger"
  })
  void loggerThatIsNotCovered_getsOneLine(String jars, String fronts, String name) {
    assertThat(program(jars, fronts).run().output())
        .contains("refused")
        .doesNotContain(BLOCK)
        .containsOnlyOnce(name + " is not covered");
  }

  @Test
  void formatterThatAssignsToItsParameter_leavesNothingBehind() {
    String output = program("slf4j-api", "copying jul").run().output();

    assertThat(output).contains("suppressed afterwards: 0");
    assertOneBlockEach(output, "copying jul");
  }

  private Jvm withLayout(String layout, String fronts) throws IOException {
    return withLayouts(List.of(layout), fronts);
  }

  private Jvm withLayouts(List<String> layouts, String fronts) throws IOException {
    StringBuilder appenders = new StringBuilder();
    StringBuilder references = new StringBuilder();
    for (int i = 0; i < layouts.size(); i++) {
      appenders.append("<Console name='out%d'>%s</Console>".formatted(i, layouts.get(i)));
      references.append("<AppenderRef ref='out%d'/>".formatted(i));
    }
    Files.writeString(
        folder.resolve("log4j2.xml"),
        "<Configuration><Appenders>%s</Appenders><Loggers><Root>%s</Root></Loggers></Configuration>"
            .formatted(appenders, references));
    String jackson =
        Stream.of("core", "databind", "annotations")
            .map(" target/logback-1.2/jackson-%s.jar"::formatted)
            .collect(Collectors.joining());
    return program(LOG4J + " log4j-layout-template-json" + jackson, fronts);
  }

  @Test
  void layoutThatWritesAnArray_hasFieldsInEachEntry() throws IOException {
    String output = withLayout("<JsonLayout complete='true'/>", "log4j2 log4j2").run().out();

    assertThat(output)
        .containsOnlyOnce("\"rootcause.seen\":1")
        .containsOnlyOnce("\"rootcause.seen\":2");
  }

  @Test
  void layoutThatPrintsNoStackTraceOnLinesOfItsOwn_addsNoLinesToAWarning() throws IOException {
    List<String> layouts =
        Stream.of(
                "pattern='plain %m%n'",
                "pattern='none %m%n' alwaysWriteExceptions='false'",
                "pattern='short %m %ex{short.message}%n'",
                "pattern='encoded %enc{%m %ex}{CRLF}%n' alwaysWriteExceptions='false'")
            .map("<PatternLayout %s/>"::formatted)
            .toList();

    assertThat(withLayouts(layouts, "log4j2").options(WARNS).run().out())
        .containsOnlyOnce("at caught ")
        .containsPattern("plain log4j2\n\tSuppressed: .*\n\t\tat caught ");
  }

  @Test
  void layoutsLimit_cutsOurLinesAndNotTheRootCause() throws IOException {
    String output = withLayout("<JsonTemplateLayout/>", "long").run().out();

    assertThat(output)
        .containsSubsequence("Caused by: java.lang.IllegalStateException: refused", BLOCK, "…");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Drootcause.repeats=fold", "-Drootcause.logs=tree"})
  void keyInTheMdcThatIsNamedLikeATrace_stays(String setting) throws IOException {
    String output =
        withLayout("<JsonTemplateLayout eventTemplateUri='classpath:EcsLayout.json'/>", "mdc mdc")
            .options(setting)
            .run()
            .out();

    assertThat(output.lines())
        .hasSize(2)
        .allMatch(
            line ->
                line.contains("\"exception\":\"java.lang.IllegalStateException: refused\",")
                    && line.contains("fingerprint="));
  }
}
