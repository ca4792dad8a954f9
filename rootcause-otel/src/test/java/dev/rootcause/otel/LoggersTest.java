package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import dev.rootcause.Hooks;
import dev.rootcause.LogEvents;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.internal.door.LoggedFailure;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.SimpleLogRecordProcessor;
import io.opentelemetry.sdk.testing.exporter.InMemoryLogRecordExporter;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.sentry.Hint;
import io.sentry.Sentry;
import io.sentry.SentryEnvelope;
import io.sentry.protocol.SentryException;
import io.sentry.transport.ITransport;
import io.sentry.transport.RateLimiter;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What real loggers show of a report, with no set-up. */
class LoggersTest {
  private static final AttributeKey<String> STACK_TRACE =
      AttributeKey.stringKey("exception.stacktrace");

  @RegisterExtension final Traced traced = new Traced();

  private Report report(String sku) {
    return Spans.inSpan(
        traced.span("request").setAttribute("user", "u-42"),
        () -> {
          Report leaf =
              traced.in(
                  "lookup",
                  () -> new Report("No stock", new SQLException("timeout")).attach("sku", sku));
          return leaf.context("Checkout failed").attach("items", 3).attach("password", "hunter2");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"logback", "log4j", "jul", "jdk", "span", "log api", "sentry"})
  void everyReader_showsEachDetailOnce(String reader) {
    traced.collect();
    Report report = report("A-113");
    String traceId = SpanTrace.of(report).orElseThrow().traceId().orElseThrow();
    for (Throwable failure : List.of(report, new CompletionException(report))) {
      String text =
          switch (reader) {
            case "logback" -> logback("%msg%n", log -> log.error("failed", failure));
            case "log4j" -> log4j(failure);
            case "jul" -> jul(failure);
            case "jdk" -> printed(failure);
            case "span" -> spanEvent(failure);
            case "log api" -> logRecord(failure);
            default ->
                sentry(failure).stream()
                    .map(SentryException::getValue)
                    .collect(Collectors.joining("\n"));
          };
      assertThat(text)
          .containsOnlyOnce("sku: A-113")
          .containsOnlyOnce("items: 3")
          .containsOnlyOnce("trace_id=" + traceId)
          .containsOnlyOnce("at spans:\n\t\tat span lookup\n\t\tat span request{user=\"u-42\"}")
          .containsOnlyOnce("at spans:\n\t\tat span request")
          .containsOnlyOnce("u-42")
          .contains("timeout")
          .doesNotContain("hunter2", "CIRCULAR")
          .matches("\\p{ASCII}*");
    }
  }

  @Test
  void sentry_seesTheSameCarrierFramesAndFirstLineWhateverIsAttached() {
    traced.collect();
    assertThat(Stream.of("A-1", "B-2").flatMap(sku -> sentry(report(sku)).stream()))
        .filteredOn(exception -> exception.getType().equals("ReportDetails"))
        .hasSize(4)
        .allSatisfy(
            carrier -> {
              assertThat(carrier.getValue())
                  .matches(
                      "context of this failure\n\t\tat (trace trace_id=\\p{XDigit}{32}|attachments:)\n(?s).*");
              assertThat(carrier.getStacktrace().getFrames())
                  .map(frame -> frame.getFunction())
                  .containsExactly("attach");
            });
  }

  /**
   * Sentry groups by types and frames, and without frames by two lines with ids and numbers masked.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sentry_groupsEntriesWhoseCountStepsAndTraceDiffer(boolean hasTrace) {
    List<String> blocks = new ArrayList<>();
    List<List<String>> groups = new ArrayList<>();
    for (String step : List.of("first", "second")) {
      Throwable failure = withStack(new SQLException("timeout"), "shop.Db.query:19");
      ThrowingSupplier<Throwable, RuntimeException> log =
          () -> {
            traced.span(step).startSpan().end();
            return LoggedFailure.capture(failure).block();
          };
      // As the agent shows it to an appender.
      failure.addSuppressed(hasTrace ? traced.in("request", log) : log.get());
      blocks.add(failure.getSuppressed()[0].getMessage());
      groups.add(sentry(failure).stream().map(LoggersTest::groupOf).sorted().toList());
    }

    assertThat(blocks).doesNotHaveDuplicates().allMatch(it -> it.contains("at step ") == hasTrace);
    assertThat(groups)
        .containsOnly(
            List.of(
                "ReportDetails [context of this failure, at "
                    + (hasTrace
                        ? "trace trace_id=<id>]"
                        : "failure fingerprint=2b00671ca8ebba60 seen=<int>]"),
                "SQLException [query]"));
  }

  private static String groupOf(SentryException exception) {
    Stream<String> parts =
        exception.getStacktrace() != null
            ? exception.getStacktrace().getFrames().stream().map(frame -> frame.getFunction())
            : exception
                .getValue()
                .replaceAll("\\p{XDigit}{32}", "<id>")
                .replaceAll("\\b\\d+\\b", "<int>")
                .lines()
                .limit(2);
    return exception.getType() + " " + parts.map(String::strip).toList();
  }

  @Test
  void carrier_canBeTurnedOff() {
    traced.install(
        Hooks.builder()
            .reportCreationHook(SpanCollector.create())
            .settings(Map.of("rootcause.log-carrier", "off")::get));
    Report report = report("A-113");
    assertThat(printed(report)).doesNotContain("Suppressed", "A-113");
    assertThat(report.render()).contains("A-113", "lookup");
  }

  @Test
  void logEvents_hasTheIdsAfterTheSpanHasClosed() {
    traced.collect();
    Report report = report("A-113");
    SpanData lookup = traced.exported.getFinishedSpanItems().get(0);
    String text =
        traced.in(
            "another request",
            () ->
                logback(
                    "%kvp{NONE}%nopex",
                    log ->
                        LogEvents.withReport(log.atError(), new CompletionException(report))
                            .log("failed")));
    assertThat(text)
        .isEqualTo(
            "trace_id=%s span_id=%s sku=A-113 items=3 password=[redacted]"
                .formatted(lookup.getTraceId(), lookup.getSpanId()));
  }

  private static String logback(String pattern, Consumer<Logger> call) {
    var log = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(LoggersTest.class);
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(log.getLoggerContext());
    encoder.setPattern(pattern);
    encoder.start();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(log.getLoggerContext());
    appender.setEncoder(encoder);
    appender.setOutputStream(out);
    appender.start();
    log.setAdditive(false);
    log.addAppender(appender);
    call.accept(log);
    log.detachAndStopAllAppenders();
    return out.toString(UTF_8);
  }

  private static String log4j(Throwable failure) {
    StringWriter out = new StringWriter();
    try (var context = new org.apache.logging.log4j.core.LoggerContext("test")) {
      PatternLayout layout = PatternLayout.newBuilder().setPattern("%msg%n").build();
      WriterAppender appender =
          WriterAppender.createAppender(layout, null, out, "memory", false, false);
      appender.start();
      var log = context.getLogger("test");
      log.addAppender(appender);
      log.setAdditive(false);
      log.error("failed", failure);
    }
    return out.toString();
  }

  private static String jul(Throwable failure) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(out, new SimpleFormatter());
    java.util.logging.Logger log = java.util.logging.Logger.getAnonymousLogger();
    log.setUseParentHandlers(false);
    log.addHandler(handler);
    log.log(java.util.logging.Level.SEVERE, "failed", failure);
    handler.close();
    // The first line has the date in the local language.
    return out.toString(UTF_8).split("failed", 2)[1];
  }

  private String spanEvent(Throwable failure) {
    traced.exported.reset();
    traced.span("recording").startSpan().recordException(failure).end();
    return traced
        .exported
        .getFinishedSpanItems()
        .get(0)
        .getEvents()
        .get(0)
        .getAttributes()
        .get(STACK_TRACE);
  }

  private static String logRecord(Throwable failure) {
    InMemoryLogRecordExporter exporter = InMemoryLogRecordExporter.create();
    try (SdkLoggerProvider logs =
        SdkLoggerProvider.builder()
            .addLogRecordProcessor(SimpleLogRecordProcessor.create(exporter))
            .build()) {
      logs.get("test").logRecordBuilder().setException(failure).emit();
      return exporter.getFinishedLogRecordItems().get(0).getAttributes().get(STACK_TRACE);
    }
  }

  private static List<SentryException> sentry(Throwable failure) {
    InMemoryTransport transport = new InMemoryTransport();
    Sentry.init(
        options -> {
          options.setDsn("http://key@127.0.0.1/1");
          options.setTransportFactory((ignored, request) -> transport);
          options.setAttachServerName(false);
          options.setEnableUncaughtExceptionHandler(false);
          options.setEnableShutdownHook(false);
        });
    try {
      Sentry.captureException(failure);
      var serializer = Sentry.getCurrentScopes().getOptions().getSerializer();
      return transport
          .sent
          .get(0)
          .getItems()
          .iterator()
          .next()
          .getEvent(serializer)
          .getExceptions();
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      Sentry.close();
    }
  }

  private static final class InMemoryTransport implements ITransport {
    final List<SentryEnvelope> sent = new ArrayList<>();

    @Override
    public void send(SentryEnvelope envelope, Hint hint) {
      sent.add(envelope);
    }

    @Override
    public void flush(long timeoutMillis) {}

    @Override
    public RateLimiter getRateLimiter() {
      return null;
    }

    @Override
    public void close(boolean isRestarting) {}

    @Override
    public void close() {}
  }

  @Test
  void logEvents_leavesAnIdToTheMdc() {
    traced.collect();
    Report report = report("A-113");
    try (var id = MDC.putCloseable("trace_id", "mine")) {
      assertThat(
              logback(
                  "%kvp{NONE}%nopex",
                  log -> LogEvents.withReport(log.atError(), report).log("failed")))
          .startsWith("span_id=")
          .contains("sku=A-113");
    }
  }

  @Test
  void logEvents_addsABoundedNumberOfFields() {
    Report report = new Report("x");
    IntStream.range(0, 100).forEach(i -> report.attach("key " + i, i));

    assertThat(
            logback(
                    "%kvp{NONE}%nopex",
                    log -> LogEvents.withFields(log.atError(), report).log("failed"))
                .split(" ", -1))
        .hasSize(67)
        .startsWith(
            "rootcause.fingerprint=" + Reports.fingerprint(report),
            "rootcause.seen=1",
            "rootcause.attachment.key_0=0")
        .endsWith("rootcause.omitted_fields=36");
  }
}
