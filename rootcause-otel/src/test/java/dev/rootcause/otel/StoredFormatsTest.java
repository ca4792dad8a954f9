package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import dev.rootcause.testing.ReportJson;
import dev.rootcause.testing.Serial;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/**
 * What users have stored must open in every later release. The files under {@code format-1} are
 * never regenerated: a new format gets a folder of its own.
 */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @RegisterExtension final Traced traced = new Traced();

  /** Has every kind of attachment and child. The stored files are this report. */
  private Report everything() {
    traced.collect();
    Span remote =
        Span.wrap(
            SpanContext.createFromRemoteParent(
                "4bf92f3577b34da6a3ce929d0e0e4736",
                "00f067aa0ba902b7",
                TraceFlags.getSampled(),
                TraceState.getDefault()));
    SpanBuilder request =
        traced
            .span("POST /checkout")
            .setParent(Context.root().with(remote))
            .setSpanKind(SpanKind.SERVER)
            .setAttribute("n", 2)
            .setAttribute("ratio", 0.5)
            .setAttribute("ok", true)
            .setAttribute(AttributeKey.stringArrayKey("tags"), List.of("a"));
    return Spans.inSpan(
        request,
        () -> {
          RuntimeException plain =
              withStack(new IllegalStateException("no answer"), "shop.Db.query:19");
          Throwable thrown = catchThrowable(() -> traced.in("query", () -> Traced.throwing(plain)));
          Report leaf =
              withStack(new Report("Stock lookup failed", thrown), "shop.Stock.count:88")
                  .attach("sku", "A-113")
                  .attach("token", "hunter2")
                  .attach(List.of(1, Double.NaN))
                  .attach("not serializable", Optional.of(1))
                  .attach(Attachment.note("a note"))
                  .attach(Attachment.suggestion("a suggestion"))
                  .attach(Attachment.hidden(Duration.ofSeconds(30)));
          ReportCollection failures =
              new ReportCollection().add(leaf).add(withStack(new IOException("reset")));
          return withStack(failures.context("Checkout failed"), "shop.Checkout.submit:41");
        });
  }

  /** Has what release 0.2.0 added to the format. The files under {@code 0.2.0} are this report. */
  private Report additions() {
    traced.collect();
    RuntimeException original = withStack(new IllegalStateException("late"), "shop.Db.query:19");
    RuntimeException copy =
        withStack(
            new IllegalStateException("late", original),
            "_COROUTINE._BOUNDARY._:46",
            "shop.Prices.price:12");
    Throwable passed =
        catchThrowable(
            () ->
                traced.in(
                    "request/full",
                    () -> {
                      for (int i = 0; i < 128; i++) {
                        Span.current().addEvent("step");
                      }
                      throw withStack(new Talkative(), "shop.Db.connect:7");
                    }));
    return withStack(
        new ReportCollection().add(passed).add(copy).context("Checkout failed"),
        "shop.Checkout.submit:41");
  }

  /** A stored file names this class. */
  private static final class Talkative extends RuntimeException {
    private static final long serialVersionUID = 1;

    Talkative() {
      super("refused");
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
      return super.toString() + " (code 7)";
    }

    @Override
    public void printStackTrace(java.io.PrintWriter out) {
      super.printStackTrace(out);
      out.println("Tried 2 hosts");
    }

    @Override
    public void printStackTrace(java.io.PrintStream out) {
      super.printStackTrace(out);
      out.println("Tried 2 hosts");
    }
  }

  @Test
  void additions_surviveARoundTrip() throws Exception {
    Report report = additions();
    assertThat(Reports.toJson(Serial.copy(report))).isEqualTo(Reports.toJson(report));
  }

  @Test
  void storedAdditions_openWholeAndAreStillWhatIsWritten() throws Exception {
    Throwable stored = Serial.read(Files.readAllBytes(STORED.resolve("0.2.0/report.ser")));
    JsonNode json = ReportJson.parse(Files.readString(STORED.resolve("0.2.0/report.json")));
    assertThat(ReportJson.parse(Reports.toJson(stored))).isEqualTo(json);
    assertThat(List.of("fingerprint", "description", "remarks", "place", "coroutineFrames"))
        .allSatisfy(member -> assertThat(json.findValue(member)).as(member).isNotNull());
    assertThat(Reports.render(stored)).contains("spans that it passed through");
  }

  @Test
  void storedSpanThatHadEnded_opensWhole() throws Exception {
    Throwable stored = Serial.read(Files.readAllBytes(STORED.resolve("0.4.0/report.ser")));

    assertThat(Reports.render(stored)).contains("request (ended 10 min earlier)");
    assertThat(ReportJson.parse(Reports.toJson(stored)).findValue("endedMillisEarlier").asLong())
        .isBetween(600_000L, 660_000L);
  }

  @Test
  void roundTrip_keepsTheSpansAndRendersTheSame() throws Exception {
    Report report = everything();
    Throwable copy = traced.in("another request", () -> Serial.copy(report));
    assertThat(Reports.render(copy)).isEqualTo(report.render());
    assertThat(Reports.toJson(copy)).isEqualTo(Reports.toJson(report));
    assertThat(printed(copy)).isEqualTo(printed(report));
  }

  @Test
  void storedSerializedReport_opensWhole() throws Exception {
    Throwable stored = Serial.read(Files.readAllBytes(STORED.resolve("report.ser")));
    // The stored text repeats the request's attributes, which a tree says once.
    String attributes = "{n=2 ok=true ratio=0.5 tags=[\"a\"]}";
    String[] text =
        Files.readString(STORED.resolve("report.txt")).split(Pattern.quote(attributes), 2);
    assertThat(Reports.render(stored))
        .isEqualToIgnoringNewLines(text[0] + attributes + text[1].replace(attributes, ""));
    assertThat(Reports.findAll(stored, SpanTrace.class))
        .hasSize(3)
        .allMatch(trace -> trace.toString().contains(attributes));
    assertThat(Reports.find(stored, Duration.class)).contains(Duration.ofSeconds(30));
    assertThat(Traced.names(stored)).containsExactly("query", "POST /checkout");
    assertThat(printed(stored)).containsOnlyOnce("sku: A-113");
  }

  @Test
  void storedJson_isValidAndStillWhatIsWritten() throws Exception {
    Throwable stored = Serial.read(Files.readAllBytes(STORED.resolve("report.ser")));
    JsonNode json = ReportJson.parse(Files.readString(STORED.resolve("report.json")));
    var written = (tools.jackson.databind.node.ObjectNode) ReportJson.parse(Reports.toJson(stored));
    assertThat(written.remove("fingerprint").asString()).isEqualTo(Reports.fingerprint(stored));
    assertThat((JsonNode) written).isEqualTo(json);
    assertThat(json.at("/error/attachments/0/value/spans/0/attributes"))
        .hasToString("{\"n\":2,\"ok\":true,\"ratio\":0.5,\"tags\":[\"a\"]}");
  }
}
