package examples;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import dev.rootcause.jul.RootcauseJul;
import dev.rootcause.logback.RootcauseLogback;
import dev.rootcause.otel.Spans;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Reads what the three loggers print as a log collector would. */
class LogCollectorsTest {
  @TempDir Path dir;

  /**
   * Logs a report through each logger: under a plain exception, or bare. The first logger's entry
   * is whole and the others' are folded, so they take turns to go first.
   */
  static final class Program {
    public static void main(String[] args) {
      RootcauseLogback.install();
      RootcauseJul.install();
      var tracer = Tracing.tracer();
      Report report =
          Spans.inSpan(
              tracer.spanBuilder("reserve").setAttribute("note", "two\nlines"),
              () -> new Report("No stock", new IOException("disk")).attach("sku", "A\n113"));
      Throwable logged = args[0].equals("bare") ? report : new IllegalStateException("no", report);
      Throwable plain = new IllegalStateException("no", new IOException("disk"));
      Spans.inSpan(
          tracer.spanBuilder("request").setAttribute("note", "two\nlines"),
          () -> {
            tracer.spanBuilder("query").setAttribute("note", "two\nlines").startSpan().end();
            List<Consumer<Throwable>> loggers =
                new ArrayList<>(
                    List.of(
                        e -> LoggerFactory.getLogger("shop").error("failed", e),
                        e -> LogManager.getLogger("shop").error("failed", e),
                        e -> Logger.getLogger("shop").log(Level.SEVERE, "failed", e)));
            for (int turn = 0; turn < loggers.size(); turn++) {
              for (Throwable e : List.of(logged, plain)) {
                // Another root cause's stack makes it another failure.
                Throwable root = e == plain ? e.getCause() : report.getCause();
                withStack(root, "shop.Disk." + (e == plain ? "read" : "write") + turn + ":1");
                loggers.forEach(logger -> logger.accept(e));
              }
              Collections.rotate(loggers, 1);
            }
          });
    }
  }

  private String log(String top, String mode) throws IOException {
    Path logback =
        Files.writeString(
            dir.resolve("logback.xml"),
            """
            <configuration>
              <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>%d %msg%n</pattern></encoder>
              </appender>
              <root><appender-ref ref="out"/></root>
            </configuration>
            """);
    Path log4j =
        Files.writeString(
            dir.resolve("log4j2.xml"),
            """
            <Configuration>
              <Appenders>
                <Console name="out"><PatternLayout pattern="%d %msg%n%rootcause{stack}"/></Console>
              </Appenders>
              <Loggers><Root><AppenderRef ref="out"/></Root></Loggers>
            </Configuration>
            """);
    return Jvm.main(Program.class)
        .arguments(top)
        .options(
            "-Drootcause.logs=" + mode,
            "-Drootcause.repeats=fold",
            "-Dlogback.configurationFile=" + logback,
            "-Dlog4j2.configurationFile=" + log4j,
            "-Djava.util.logging.SimpleFormatter.format=%1$tF %5$s%6$s")
        .run()
        .output();
  }

  @Test
  void builtInJavaRules_joinEachFullOrFoldedTraceWithItsBlock() throws IOException {
    String[] traces = log("wrapped", "spans").split("(?m)^\\d{4}-.* failed\n", -1);
    assertThat(traces).filteredOn(trace -> trace.contains("at step query")).hasSize(18);
    assertThat(traces).filteredOn(trace -> trace.contains("at stack folded")).hasSize(12);
    assertThat(List.of(traces).subList(1, traces.length))
        .hasSize(18)
        .allSatisfy(
            trace -> {
              assertThat(trace).contains("\tat span ", "\tat failure ");
              List<String> lines = trace.lines().toList();
              assertThat(lines.get(0)).contains("Exception:");
              // What Fluent Bit and Fluentd take as one more line of a Java trace.
              assertThat(lines.subList(1, lines.size()))
                  .allMatch(
                      Pattern.compile(
                              "^\\h+at |^\\h*(Suppressed:|Caused by:|\\.{3} \\d+ (more|common frames omitted))")
                          .asPredicate());
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"spans", "tree"})
  void documentedRule_joinsABareReportAndTheTree(String mode) throws IOException {
    Matcher rules =
        Pattern.compile("(?s)regex: '/(.*?)/'.*?regex: '/(.*?)/'")
            .matcher(Project.read("docs/logging.md"));
    assertThat(rules.find()).isTrue();
    Pattern start = Pattern.compile(rules.group(1));
    Pattern more = Pattern.compile(rules.group(2));
    List<String> records = new ArrayList<>();
    for (String line : log("bare", mode).lines().toList()) {
      if (more.matcher(line).find()) {
        records.add(records.remove(records.size() - 1) + "\n" + line);
      } else {
        assertThat(line).containsPattern(start);
        records.add(line);
      }
    }
    assertThat(records).hasSize(18).allMatch(record -> record.contains("trace_id="));
  }

  @Test
  void example_showsTheThrowSiteInBothLoggers() {
    String block = "\t\tat spans where it was thrown:\n\t\tat span charge{order.id=\"o-9\"}\n";
    Jvm.Result result = Jvm.main(LoggedExceptions.class).run();
    assertThat(result.out()).containsOnlyOnce(block);
    assertThat(result.err()).containsOnlyOnce(block);
  }
}
