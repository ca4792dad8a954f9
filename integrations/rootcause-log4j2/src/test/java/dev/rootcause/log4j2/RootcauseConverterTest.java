package dev.rootcause.log4j2;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.FileAppender;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.SimpleMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RootcauseConverterTest {
  private static final String PLAIN = "java.io.IOException: disk\n\tat shop.Db.query(Db.java:19)\n";
  private static final String BLOCK =
      """
      \tSuppressed: dev.rootcause.ReportDetails: context of this failure
      \t\tat trace trace_id=ID
      \t\tat failure fingerprint=ID seen=N
      \t\tat spans where it was logged:
      \t\tat span charge{order.id="o-9"}
      """;

  enum Route {
    DIRECT,
    ASYNC_APPENDER,
    ASYNC_ROOT,
    ALL_ASYNC
  }

  private final IOException failure = withStack(new IOException("disk"), "shop.Db.query:19");
  private final SdkTracerProvider tracing =
      SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
  private Hooks hooks = Hooks.builder().reportCreationHook(SpanCollector.create()).install();
  private LoggerContext context;
  private Logger log;
  @TempDir Path dir;

  @AfterEach
  void stop() {
    if (context != null) {
      context.close();
    }
    tracing.close();
    hooks.close();
  }

  @ParameterizedTest
  @EnumSource
  void report_printsAsATreeOnce(Route route) throws Exception {
    start(route, "%msg%n%rootcause");
    Report report = new Report("no stock", new IOException("disk")).attach("sku", "A-1");
    log.error("failed", report);
    log.info("fine");
    String tree = report.render().replace("sku: ", "fingerprint=ID seen=N\n ├ sku: ");
    assertThat(file()).isEqualTo("failed\n" + tree + "\nfine\n");
  }

  @ParameterizedTest
  @EnumSource
  void fold_dropsOnlyTheFramesOfARepeat(Route route) throws Exception {
    hooks.close();
    hooks = Hooks.builder().settings(Map.of("rootcause.repeats", "fold")::get).install();
    start(route, "%msg%n%rootcause{stack}");
    withStack(failure, "shop.Db." + route + ":19")
        .initCause(withStack(new Error("full"), "shop.Disk.write:1"));
    inOrder(
        "o-9", () -> List.of("first", "second").forEach(message -> log.error(message, failure)));

    assertThat(file())
        .isEqualTo(
            "first\n"
                + printed(failure)
                + BLOCK
                + "second\njava.io.IOException: disk\nCaused by: java.lang.Error: full\n"
                + BLOCK
                + "\t\tat stack folded: a repeat within a minute\n");
    assertThat(Files.readString(dir.resolve("log"))).containsSubsequence("seen=1\n", "seen=2\n");
  }

  @Test
  void newInstance_takesOptions() {
    StringBuilder out = new StringBuilder();
    RootcauseConverter.newInstance(new String[] {"ascii, no-values"})
        .format(Log4jLogEvent.newBuilder().setThrown(failure).build(), out);
    assertThat(out).startsWith(" * java.io.IOException\n").doesNotContain("disk");
  }

  @ParameterizedTest
  @EnumSource
  void stack_addsTheBlockToEachFormOfCall(Route route) throws Exception {
    start(route, "%msg%n%rootcause{stack}");
    inOrder(
        "o-9",
        () -> {
          log.error("failed", failure);
          log.error("{}", "failed", failure);
          log.error("{}{}", new Object[] {"fail", "ed", failure});
          log.error(() -> "failed", failure);
          log.atError().withThrowable(failure).log("failed");
          log.debug("disabled", failure);
        });
    assertThat(file()).isEqualTo(("failed\n" + PLAIN + BLOCK).repeat(5));
    assertThat(printed(failure)).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @EnumSource(names = {"ASYNC_APPENDER", "ASYNC_ROOT"})
  void async_printsWhatWasTrueAtTheLoggingCall(Route route) throws Exception {
    start(route, "%msg%n%rootcause");
    CompletableFuture<Void> gate = new CompletableFuture<>();
    FileAppender file = context.getConfiguration().getAppender("file");
    file.addFilter(
        new AbstractFilter() {
          @Override
          public Result filter(LogEvent event) {
            gate.join();
            return Result.NEUTRAL;
          }
        });
    StringBuilder state = new StringBuilder("before");
    log.error("failed", new Report("no stock").attach("state", state));
    state.replace(0, 6, "after");
    gate.complete(null);
    assertThat(file()).contains("state: before");
  }

  @ParameterizedTest
  @EnumSource
  void sixteenThreadsShareOneException_eachEntryShowsItsOwnRequest(Route route) throws Exception {
    start(route, "@%msg%n%rootcause{stack}");
    List<Callable<Object>> requests =
        IntStream.range(0, 800)
            .mapToObj(i -> "o-" + i)
            .map(id -> Executors.callable(() -> inOrder(id, () -> log.error(id, failure))))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    threads.invokeAll(requests);
    threads.shutdown();
    assertThat(file().substring(1).split("@"))
        .hasSize(800)
        .allSatisfy(
            entry ->
                assertThat(entry)
                    .containsOnlyOnce("order.id")
                    .contains("\"" + entry.lines().findFirst().orElseThrow() + "\""));
  }

  @ParameterizedTest
  @EnumSource
  void callThatHidesItsExceptionFromFilters_showsItsOwnRequest(Route route) throws Exception {
    start(route, "%msg%n%rootcause{stack}");
    // A capture whose event is never made.
    inOrder("o-1", () -> log.isEnabled(Level.ERROR, null, "dropped", failure));
    inOrder(
        "o-2",
        () -> {
          if (log.isErrorEnabled()) {
            log.logMessage("x", Level.ERROR, null, new SimpleMessage("failed"), failure);
          }
        });
    assertThat(file()).startsWith("failed\n" + PLAIN).contains("o-2").doesNotContain("o-1");
  }

  @Test
  void reconfigurationWithAFilterThatAccepts_stillCaptures() throws Exception {
    start(Route.ASYNC_APPENDER, "%msg%n");
    context.reconfigure(
        configuration(
            Route.ASYNC_APPENDER,
            "%msg%n%rootcause{stack}",
            "<ThresholdFilter level='error' onMatch='ACCEPT'/>"));
    log.warn("denied");
    inOrder("o-9", () -> log.error("failed", failure));
    assertThat(file()).isEqualTo("failed\n" + PLAIN + BLOCK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spans", "tree", "off"})
  void wrappedPattern_keepsItsBlankLinesInEveryMode(String mode) throws Exception {
    hooks.close();
    hooks =
        Hooks.builder()
            .reportCreationHook(SpanCollector.create())
            .settings(Map.of("rootcause.logs", mode)::get)
            .install();
    start(Route.DIRECT, "%msg%n%rootcause{stack}{%notEmpty{%n%ex%n}}");
    inOrder("o-9", () -> log.error("failed", failure));
    log.info("fine");
    String text = file();
    switch (mode) {
      case "spans" -> assertThat(text).isEqualTo("failed\n\n" + PLAIN + BLOCK + "\nfine\n");
      case "off" -> assertThat(text).isEqualTo("failed\n\n" + PLAIN + "\nfine\n");
      default ->
          assertThat(text)
              .startsWith("failed\n\n ")
              .contains("o-9")
              .doesNotContain("\tat ", "\n\n\n")
              .endsWith("\n\nfine\n");
    }
  }

  @ParameterizedTest
  @EnumSource
  void disabledCall_runsNothing(Route route) throws Exception {
    start(route, "%msg%n%rootcause{stack}");

    log.atDebug().withThrowable(failure).log("{}", () -> Integer.parseInt("never"));

    assertThat(file()).isEmpty();
    assertThat(context.getConfiguration().getFilter()).isNull();
  }

  @Test
  void callWithoutAnException_allocatesNothing() throws Exception {
    start(Route.DIRECT, "%rootcause");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    log.debug("{} {}", "warm", "up");
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 1_000; i++) {
      log.debug("{} {}", "warm", "up");
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8_000);
  }

  private void inOrder(String id, Runnable body) {
    Spans.inSpan(tracing.get("test").spanBuilder("charge").setAttribute("order.id", id), body::run);
  }

  private void start(Route route, String pattern) throws IOException {
    context = route == Route.ALL_ASYNC ? new AsyncLoggerContext("test") : new LoggerContext("test");
    context.start(configuration(route, pattern, ""));
    log = context.getLogger("test");
  }

  private XmlConfiguration configuration(Route route, String pattern, String filter)
      throws IOException {
    String xml =
        """
        <Configuration>
          %s
          <Appenders>
            <File name="file" fileName="%s"><PatternLayout charset="UTF-8" pattern="%s"/></File>
            <Async name="async"><AppenderRef ref="file"/></Async>
          </Appenders>
          <Loggers><%s level="info"><AppenderRef ref="%s"/></%4$s></Loggers>
        </Configuration>
        """
            .formatted(
                filter,
                dir.resolve("log"),
                pattern,
                route == Route.ASYNC_ROOT ? "AsyncRoot" : "Root",
                route == Route.ASYNC_APPENDER ? "async" : "file");
    return new XmlConfiguration(
        context, new ConfigurationSource(new ByteArrayInputStream(xml.getBytes(UTF_8))));
  }

  /** Stopping can drop queued events, so this first waits for a last one to be written. */
  private String file() throws Exception {
    log.error("END");
    Path file = dir.resolve("log");
    for (int i = 0; i < 6_000 && !Files.readString(file).endsWith("END\n"); i++) {
      TimeUnit.MILLISECONDS.sleep(10);
    }
    assertThat(Files.readString(file)).endsWith("END\n");
    return Files.readString(file)
        .replaceFirst("@?END\n$", "")
        .replaceAll("trace_id=\\w{32}", "trace_id=ID")
        .replaceAll("fingerprint=\\w{16} seen=\\d+", "fingerprint=ID seen=N");
  }
}
