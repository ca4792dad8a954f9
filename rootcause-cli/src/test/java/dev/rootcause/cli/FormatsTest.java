package dev.rootcause.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.render.Style;
import dev.rootcause.testing.Traces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.GelfLayout;
import org.apache.logging.log4j.core.layout.JsonLayout;
import org.apache.logging.log4j.message.SimpleMessage;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real loggers print one failure with nothing of ours, and each log must give core's fingerprint.
 */
@SuppressWarnings("StaticAssignmentOfThrowable")
class FormatsTest {
  private static final Throwable FAILURE = failure();
  private static final String TEXT = logback("%d{ISO8601} %level %logger - %msg%n");

  private static Throwable failure() {
    try {
      return new Error(String.valueOf(parse("x")));
    } catch (NumberFormatException e) {
      Exception outer =
          new IOException(
              "Cannot read\nrow 7 of 9", new java.util.concurrent.ExecutionException(e));
      outer.addSuppressed(new IllegalStateException("closing", new Error("inner")));
      return outer;
    }
  }

  private static int parse(String text) {
    return Integer.parseInt(text);
  }

  private static LoggingEvent event(LoggerContext context) {
    context.setMDCAdapter(new ch.qos.logback.classic.util.LogbackMDCAdapter());
    return new LoggingEvent(
        "shop",
        context.getLogger("shop"),
        Level.ERROR,
        "failed: java.lang.Error: quoted",
        FAILURE,
        null);
  }

  private static String logback(String pattern) {
    LoggerContext context = new LoggerContext();
    PatternLayout layout = new PatternLayout();
    layout.setContext(context);
    layout.setPattern(pattern);
    layout.start();
    return layout.doLayout(event(context));
  }

  static Stream<Named<String>> logs() {
    var event =
        Log4jLogEvent.newBuilder()
            .setLevel(org.apache.logging.log4j.Level.ERROR)
            .setMessage(new SimpleMessage("failed"))
            .setThrown(FAILURE)
            .setTimeMillis(1_772_355_600_000L)
            .build();
    LogRecord record = new LogRecord(java.util.logging.Level.SEVERE, "failed");
    record.setThrown(FAILURE);
    TextNode trace = new TextNode(Traces.printed(FAILURE));
    String at = "\"2026-03-01T09:00:00.5Z\"";
    return Stream.of(
        Named.of("Logback", TEXT),
        Named.of("Logback, on one line and with jars", logback("%d failed: %xEx")),
        Named.of("Logback, root cause first", logback("%d{HH:mm:ss.SSS} %msg%n%rEx")),
        Named.of(
            "Logback's JSON",
            new String(new JsonEncoder().encode(event(new LoggerContext())), UTF_8)),
        Named.of(
            "Log4j",
            org.apache.logging.log4j.core.layout.PatternLayout.newBuilder()
                .setPattern("[%d{DATE}] %m%n%xEx")
                .build()
                .toSerializable(event)),
        Named.of("Log4j's JSON", JsonLayout.createDefaultLayout().toSerializable(event)),
        Named.of(
            "GELF", GelfLayout.newBuilder().setHost("shop").build().toSerializable(event) + "\n"),
        Named.of("JUL", new SimpleFormatter().format(record)),
        Named.of("ECS", "{\"@timestamp\":" + at + ",\"error\":{\"stack_trace\":" + trace + "}}\n"),
        Named.of("Logstash", "{\"@timestamp\":" + at + ",\"stack_trace\":" + trace + "}\n"),
        Named.of("CRLF", TEXT.replace("\n", "\r\n")),
        Named.of("CR", TEXT.replace("\n", "\r")),
        Named.of("no-break spaces", TEXT.replace("\t", "\u00a0 \u00a0 ")),
        Named.of(
            "no-break spaces between words", TEXT.replace("Caused by: ", "Caused\u00a0by:\u00a0")),
        Named.of("spaces", TEXT.replace("\t", "    ")),
        Named.of("colours", each(line -> "\u001b[31m" + line + "\u001b[0m")),
        Named.of("Compose", each(line -> "shop-1  | " + line + "\ndb-1    | ready")),
        Named.of(
            "CRI",
            each(
                line ->
                    "2026-03-01T09:00:00.123456789Z stderr P "
                        + line.substring(0, 3)
                        + "\n2026-03-01T09:00:00Z stdout F other\n2026-03-01T09:00:00Z stderr F "
                        + line.substring(3))),
        Named.of(
            "Docker",
            each(
                line ->
                    "{\"log\":"
                        + new TextNode(line + "\n")
                        + ",\"stream\":\"stderr\",\"time\":"
                        + at
                        + "}")));
  }

  private static String each(UnaryOperator<String> change) {
    return TEXT.lines().map(change).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void assertTwice(JsonNode result) {
    assertThat(result.get("unreadable").asInt()).isZero();
    assertThat(result.get("groups")).as(result.toString()).hasSize(1);
    JsonNode group = result.get("groups").get(0);
    assertThat(group.get("fingerprint").asText()).isEqualTo(Reports.fingerprint(FAILURE));
    assertThat(group.get("count").asInt()).isEqualTo(2);
    assertThat(group.get("rootCause").asText())
        .isEqualTo("java.lang.NumberFormatException: For input string: \"x\"");
    assertThat(group.get("frame").asText())
        .startsWith("dev.rootcause.cli.FormatsTest.parse(FormatsTest.java:");
    assertThat(group.get("first").asText()).containsPattern("\\d\\d:\\d\\d:\\d\\d");
  }

  @ParameterizedTest
  @MethodSource("logs")
  void log_givesCoresFingerprint(String log) {
    assertTwice(Run.json(log + "at noon, all was well\n" + log));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
  void encoding_isFoundInsideGzipOfSeveralParts(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] log = (TEXT + TEXT).getBytes(Charset.forName(name));
    for (byte[] part : List.of(Arrays.copyOf(log, 100), Arrays.copyOfRange(log, 100, log.length))) {
      try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
        zip.write(part);
      }
    }
    assertTwice(Run.json(log));
    assertTwice(Run.json(bytes.toByteArray()));
  }

  @Test
  void entriesThatAreCutOffOrBroken_areCountedAndMakeNoGroup() {
    String log =
        TEXT.substring(TEXT.indexOf("\tat "))
            + TEXT
            + "{\"stack_trace\":\"java.lang\n{\"exception\":{\"of\":\"another shape\"}}\n"
            + TEXT.substring(0, TEXT.indexOf("\tat ") + 12);

    assertThat(Run.of(log, "-").out())
        .endsWith("Read 1 entry of 1 failure; 4 could not be read.\n");
  }

  @Test
  void lineOfOver16Megabytes_isSkippedAndCounted() {
    assertThat(Run.of(TEXT + "x".repeat(17 << 20) + "\n" + TEXT, "-").out())
        .endsWith(
            "Read 2 entries of 1 failure; 0 could not be read. Skipped 1 line of over 16 MB.\n");
  }

  @Test
  void trees_areReadWithTheirAttachments() {
    for (Style style : List.of(Style.ASCII, Style.COLOR)) {
      String tree =
          Reports.render(
                  new Report("Import failed", FAILURE.getCause()).attach("tenant", "acme"), style)
              + "\n";
      JsonNode groups =
          Run.json("one\n" + tree + "two\n" + tree + " * a list\n * in prose\n").get("groups");

      assertThat(groups).hasSize(1);
      assertThat(groups.get(0).toString())
          .contains("\"count\":2", "For input string", "\"name\":\"tenant\",\"value\":\"acme\"");
    }
  }

  @Test
  void foldedEntry_joinsItsGroup() {
    String folded =
        ShopLog.entry(0).replaceAll("(?m)^\tat .*\n", "")
            + "\t\tat stack folded: a repeat within a minute\n";

    assertThat(Run.of(folded + ShopLog.entry(0), "-").out())
        .contains("2 times  5f0c9a41d27e83b6", "at shop.Prices.rate(");
  }
}
