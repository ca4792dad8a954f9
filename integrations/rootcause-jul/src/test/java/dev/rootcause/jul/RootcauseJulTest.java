package dev.rootcause.jul;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import dev.rootcause.testing.JsonLine;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.logging.Filter;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.XMLFormatter;
import java.util.stream.IntStream;
import org.jboss.logmanager.formatters.JsonFormatter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootcauseJulTest {
  private static final String PLAIN = "java.io.IOException: disk\n\tat shop.Db.query(Db.java:19)\n";
  private static final String BLOCK =
      """
      \tSuppressed: dev.rootcause.ReportDetails: context of this failure
      \t\tat trace trace_id=ID
      \t\tat failure fingerprint=ID seen=N
      \t\tat spans where it was logged:
      \t\tat span charge{order.id="o-9"}
      """;

  private final Logger root = Logger.getLogger("");
  private final Logger log = Logger.getLogger("shop.Payments");
  private final IOException failure = withStack(new IOException("disk"), "shop.Db.query:19");
  private final SdkTracerProvider tracing =
      SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
  private final Deferred handler = new Deferred(new SimpleFormatter());
  private Hooks hooks = Hooks.builder().reportCreationHook(SpanCollector.create()).install();

  @BeforeEach
  void start() {
    LogManager.getLogManager().reset();
    root.addHandler(handler);
  }

  @AfterEach
  void stop() throws IOException {
    RootcauseJul.install().close();
    LogManager.getLogManager().readConfiguration();
    tracing.close();
    hooks.close();
  }

  @Test
  void install_addsOneBlockAfterTheStackTrace() {
    RootcauseJul.install();
    RootcauseJul.install();
    logFailure();
    assertThat(handler.text()).endsWith(": failed\n" + PLAIN + BLOCK + "\n");
    assertThat(printed(failure)).isEqualTo(PLAIN);
  }

  @Test
  void stacklessExceptions_getTheBlockAfterTheirWholeMessage() {
    RootcauseJul.install();
    Throwable bare = withStack(new IllegalArgumentException());
    Throwable wrapped = withStack(new IllegalStateException(withStack(new IOException("a\nb"))));
    inOrder("o-9", () -> log.log(Level.SEVERE, "failed:\n" + bare, bare));
    inOrder("o-9", () -> log.log(Level.SEVERE, wrapped, () -> "failed"));
    assertThat(handler.text())
        .contains("failed:\n" + bare + "\n" + printed(bare) + BLOCK)
        .endsWith(printed(wrapped) + BLOCK + "\n");
  }

  @Test
  void sixteenThreadsShareOneException_eachEntryShowsItsOwnRequest() throws Exception {
    RootcauseJul.install();
    List<Callable<Object>> requests =
        IntStream.range(0, 800)
            .mapToObj(i -> "o-" + i)
            .map(
                id ->
                    Executors.callable(() -> inOrder(id, () -> log.log(Level.SEVERE, id, failure))))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    threads.invokeAll(requests);
    threads.shutdown();
    assertThat(handler.records)
        .hasSize(800)
        .allSatisfy(
            record ->
                assertThat(handler.getFormatter().format(record))
                    .containsOnlyOnce("order.id")
                    .contains("\"" + record.getMessage() + "\""));
  }

  @Test
  void tree_replacesTheStackTraceAndKeepsTheRest() {
    mode("tree");
    handler.setFormatter(formatter(r -> "failed\n" + printed(r.getThrown()) + "end\n"));
    RootcauseJul.install();
    logFailure();
    assertThat(handler.text())
        .startsWith("failed\n ")
        .contains("charge{order.id=\"o-9\"}")
        .doesNotContain("\tat ", "\n\n")
        .endsWith("\nend\n");
  }

  @Test
  void fold_dropsOnlyTheFramesOfARepeatInEveryHandler() {
    hooks.close();
    hooks = Hooks.builder().settings(Map.of("rootcause.repeats", "fold")::get).install();
    Formatter plain = formatter(r -> "failed\n" + printed(r.getThrown()) + "end\n");
    Deferred second = new Deferred(plain);
    handler.setFormatter(plain);
    root.addHandler(second);
    RootcauseJul.install();
    withStack(failure, "shop.Db.fold:19")
        .initCause(withStack(new Error("full"), "shop.Disk.write:1"));
    logFailure();
    logFailure();

    assertThat(List.of(handler.text(), second.text()))
        .containsOnly(
            "failed\n"
                + printed(failure)
                + BLOCK
                + "end\nfailed\njava.io.IOException: disk\nCaused by: java.lang.Error: full\n"
                + BLOCK
                + "\t\tat stack folded: a repeat within a minute\nend\n");
    assertThat(second.getFormatter().format(List.copyOf(second.records).get(1)))
        .contains("seen=2\n");
  }

  @Test
  void off_leavesTheLogAsItWas() {
    RootcauseJul.install();
    mode("off");
    logFailure();
    assertThat(handler.text()).isEqualTo(new SimpleFormatter().format(handler.records.peek()));
  }

  @Test
  void xml_isLeftAlone() {
    List<Deferred> structured =
        List.of(
            new Deferred(new XMLFormatter()),
            new Deferred(formatter(r -> "<e><![CDATA[\n" + printed(r.getThrown()) + "]]></e>\n")));
    structured.forEach(root::addHandler);
    RootcauseJul.install();
    logFailure();
    assertThat(structured)
        .allSatisfy(each -> assertThat(each.text()).contains("disk").doesNotContain("o-9"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void json_getsTheFields(boolean pretty) {
    JsonFormatter formatter = new JsonFormatter();
    formatter.setPrettyPrint(pretty);
    formatter.setMetaData("rootcause.span_id=theirs");
    Deferred json = new Deferred(formatter);
    root.addHandler(json);
    RootcauseJul.install();
    inOrder("o-\"9}", () -> log.log(Level.SEVERE, "failed", failure));
    assertThat(JsonLine.parse(json.text()))
        .containsEntry("message", "failed")
        .containsEntry("rootcause.span.order_id", "o-\"9}")
        .containsEntry("rootcause.span_id", "theirs")
        .containsEntry("rootcause.fingerprint", Reports.fingerprint(failure))
        .containsKeys("exception", "rootcause.trace_id");
  }

  @Test
  void handlersAddedLater_areCoveredAtOnceOnTheRootAndElseFromTheSecondException() {
    RootcauseJul.install();
    Deferred onRoot = new Deferred(new SimpleFormatter());
    Deferred onLogger = new Deferred(new SimpleFormatter());
    root.addHandler(onRoot);
    log.addHandler(onLogger);
    logFailure();
    assertThat(onRoot.text()).contains(BLOCK);
    onLogger.records.clear();
    logFailure();
    assertThat(onLogger.text()).contains(BLOCK);
  }

  @Test
  void readConfiguration_keepsIt(@TempDir Path dir) throws IOException {
    RootcauseJul.install();
    Path file = dir.resolve("log");
    String properties =
        """
        handlers=java.util.logging.FileHandler
        java.util.logging.FileHandler.formatter=java.util.logging.SimpleFormatter
        java.util.logging.FileHandler.pattern=%s
        """
            .formatted(file.toString().replace('\\', '/'));
    LogManager.getLogManager()
        .readConfiguration(new ByteArrayInputStream(properties.getBytes(UTF_8)));
    logFailure();
    LogManager.getLogManager().reset();
    assertThat(withoutIds(Files.readString(file))).endsWith(PLAIN + BLOCK + "\n");
  }

  @Test
  void ownFilter_stillDecidesAndComesBackOnClose() {
    Filter own = record -> record.getMessage().equals("failed");
    Formatter formatter = handler.getFormatter();
    handler.setFilter(own);
    RootcauseJul installed = RootcauseJul.install();
    log.severe("denied");
    logFailure();
    assertThat(handler.text()).contains(BLOCK).doesNotContain("denied");
    installed.close();
    assertThat(handler.getFilter()).isSameAs(own);
    assertThat(handler.getFormatter()).isSameAs(formatter);
    assertThat(root.getHandlers()).containsExactly(handler);
  }

  /** The owner of the attachment's lock is logging too, and waits for the handler's. */
  @Test
  void attachmentWhoseOwnerIsLogging_cannotDeadlock() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Handler stream = new java.util.logging.StreamHandler(out, new SimpleFormatter());
    Logger orders = Logger.getLogger("shop.Orders");
    root.removeHandler(handler);
    root.addHandler(stream);
    RootcauseJul.install();
    for (boolean peeled : List.of(true, true, false)) {
      CountDownLatch reading = new CountDownLatch(1);
      Object lock = new Object();
      Object cart =
          new Object() {
            @Override
            public String toString() {
              reading.countDown();
              synchronized (lock) {
                return "cart " + peeled + " " + Thread.holdsLock(stream);
              }
            }
          };
      FutureTask<Object> failing =
          new FutureTask<>(
              () -> {
                Report report = new Report("no stock", new IOException()).attach(cart);
                orders.log(Level.SEVERE, "failed", peeled ? report.getCause() : report);
                reading.countDown();
                return report;
              });
      synchronized (lock) {
        new Thread(failing).start();
        reading.await();
        orders.severe("the owner speaks");
      }
      failing.get();
    }
    stream.flush();

    // The first exception taught the logger to capture before the handler's lock.
    assertThat(out.toString(UTF_8))
        .contains("cart true false", "cart false false")
        .doesNotContainPattern("cart \\w+ true");
  }

  @Test
  void jbossHandler_worksOutTheCallerAsOftenAsBefore() {
    var async = new org.jboss.logmanager.handlers.AsyncHandler();
    async.addHandler(
        new org.jboss.logmanager.handlers.ConsoleHandler(
            new org.jboss.logmanager.formatters.PatternFormatter("%s%e")));
    root.addHandler(async);
    RootcauseJul.install();

    assertThat(async.getHandlers()[0].getFormatter().getClass().getName())
        .startsWith("dev.rootcause.");
    assertThat(async.isCallerCalculationRequired()).isFalse();
    async.close();
  }

  private void logFailure() {
    inOrder("o-9", () -> log.log(Level.SEVERE, "failed", failure));
  }

  private void inOrder(String id, Runnable body) {
    Spans.inSpan(tracing.get("test").spanBuilder("charge").setAttribute("order.id", id), body::run);
  }

  private void mode(String logs) {
    hooks.close();
    hooks =
        Hooks.builder()
            .reportCreationHook(SpanCollector.create())
            .settings(Map.of("rootcause.logs", logs)::get)
            .install();
  }

  private static String withoutIds(String text) {
    return text.replaceAll("trace_id=\\w{32}", "trace_id=ID")
        .replaceAll("fingerprint=\\w{16} seen=\\d+", "fingerprint=ID seen=N");
  }

  private static Formatter formatter(Function<LogRecord, String> format) {
    return new Formatter() {
      @Override
      public String format(LogRecord record) {
        return format.apply(record);
      }
    };
  }

  /** Filters at the call and formats later, as an async handler does. */
  private static final class Deferred extends Handler {
    final Queue<LogRecord> records = new ConcurrentLinkedQueue<>();

    Deferred(Formatter formatter) {
      setFormatter(formatter);
    }

    String text() {
      return withoutIds(String.join("", records.stream().map(getFormatter()::format).toList()));
    }

    @Override
    public void publish(LogRecord record) {
      if (isLoggable(record)) {
        records.add(record);
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
