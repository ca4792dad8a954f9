package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.captureIn;
import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanTrace.Status;
import dev.rootcause.render.Style;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How span traces print in the tree. */
class TraceTextTest {
  @RegisterExtension final Traced traced = new Traced();

  @Test
  void tree_isTheDocumentedOne() {
    traced.collect();
    Report report =
        Spans.inSpan(
            traced.span("POST /checkout").setAttribute("cart_id", "c-17"),
            () -> {
              SpanBuilder count =
                  traced
                      .span("count_stock")
                      .setAttribute("sku", "A-113")
                      .setAttribute("attempt", 2);
              SQLException cause =
                  withStack(
                      new SQLException("no answer in 2 s"),
                      "shop.Db.query:19",
                      "shop.Stock.count:86",
                      "java.lang.Thread.run:1");
              Report leaf =
                  Spans.inSpan(
                      count, () -> new Report("Stock lookup failed", cause).attach("sku", "A-113"));
              return withStack(
                  withStack(leaf, "shop.Stock.count:88").context("Checkout failed"),
                  "shop.Checkout.submit:41");
            });
    assertThat(report.render() + "\n")
        .isEqualTo(
            """
         ● Checkout failed
         ├ at shop.Checkout.submit(Checkout.java:41)
         ├ trace_id=ID
         ├ Tracing spans
         │ │ POST /checkout{cart_id="c-17"}
         │ ╰─
         │
         ● Stock lookup failed
         ├ at shop.Stock.count(Stock.java:88)
         ├ sku: A-113
         ├ Tracing spans
         │ │ count_stock{attempt=2 sku="A-113"}
         │ │ POST /checkout
         │ ╰─
         │
         ● java.sql.SQLException: no answer in 2 s
         ╰ Stack trace
           │ at shop.Db.query(Db.java:19)
           │ at shop.Stock.count(Stock.java:86)
           │ … 1 frame hidden (ROOTCAUSE_BACKTRACE=full shows them)
           ╰─
        """
                .replace("ID", traced.exported.getFinishedSpanItems().get(0).getTraceId()));
  }

  @Test
  void noSpan_printsNothing() {
    traced.collect();
    Report report = withStack(new Report("x"));
    assertThat(SpanTrace.of(report).orElseThrow().status()).isEqualTo(Status.NO_SPAN);
    assertThat(report.render()).isEqualTo(" ● x");
    assertThat(report.getSuppressed()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "NOT_SAMPLED,not sampled: wrap your sampler in RootcauseSampler.wrap(...)",
    "PROCESSOR_NOT_INSTALLED,add RootcauseSpanProcessor.create() to the tracer provider"
  })
  void missingTrace_printsTheIdsAndTheFix(Status status, String fix) {
    Tracer tracer =
        status == Status.NOT_SAMPLED
            ? traced.tracer(Sampler.alwaysOff())
            : SdkTracerProvider.builder()
                .addSpanProcessor(SimpleSpanProcessor.create(traced.exported))
                .build()
                .get("bare");
    Span span = tracer.spanBuilder("a").startSpan();
    SpanTrace trace = captureIn(span);
    assertThat(trace.status()).isEqualTo(status);
    assertThat(withStack(new Report("x")).attach(trace).render().lines())
        .containsExactly(
            " ● x",
            " ├ trace_id=" + span.getSpanContext().getTraceId(),
            " ╰ span_id=" + span.getSpanContext().getSpanId() + " (no span trace; " + fix + ")");
  }

  @Test
  void twentyAttributes_wrapBetweenAttributes() {
    SpanBuilder span = traced.span("wide");
    List<String> expected = new ArrayList<>();
    for (int i = 10; i < 30; i++) {
      span.setAttribute("http.attribute." + i, "value " + i);
      expected.add("http.attribute." + i + "=\"value " + i + "\"");
    }
    String tree = withStack(new Report("x")).attach(captureIn(span.startSpan())).render();
    assertThat(tree).containsSubsequence(expected);
    assertThat(tree.lines()).hasSizeLessThan(12).allMatch(line -> line.length() <= 120);
  }

  @Test
  void namesKeysAndValues_stayText() {
    String hostile = "a\n\u001b[31m\u202e";
    SpanTrace trace = captureIn(traced.span(hostile).setAttribute(hostile, hostile).startSpan());
    Report report = new Report("x").attach(trace);
    assertThat(
            List.of(
                report.render(),
                Reports.render(report, Style.ASCII.withoutValues()),
                trace.toString(),
                report.getSuppressed()[0].getMessage()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("a\\n\\u001b[31m\\u202e")
                    .doesNotContainPattern("[\u001b\u202e]|\n\\S"));
  }

  @Test
  void attributes_printAgainOnlyIfTheyChanged() {
    traced.collect();
    Report report =
        Spans.inSpan(
            traced.span("outer").setAttribute("thread", "t-1"),
            () ->
                Spans.inSpan(
                    traced.span("inner").setAttribute("thread", "t-1").setAttribute("n", 1),
                    () -> {
                      Report first = new Report("a").context("b");
                      Span.current().setAttribute("n", 2);
                      return first.context("c");
                    }));

    assertThat(List.of(report.render(), printed(report)))
        .allSatisfy(
            text ->
                assertThat(text)
                    .containsOnlyOnce("t-1")
                    .containsOnlyOnce("inner{n=1}")
                    .containsOnlyOnce("inner{n=2}")
                    .containsOnlyOnce("inner\n"));
    assertThat(Reports.toJson(report).split("t-1", -1)).hasSize(7);
  }

  @Test
  void setUpHint_printsOnceAndCanBeTurnedOff() {
    traced.collect();
    traced.tracer = traced.tracer(Sampler.alwaysOff());
    Report report =
        traced.in("a", () -> traced.in("b", () -> new Report("a")).context("b").context("c"));

    assertThat(List.of(report.render(), printed(report)))
        .allSatisfy(text -> assertThat(text).containsOnlyOnce("RootcauseSampler"));
    traced.install(Hooks.builder().settings(Map.of("rootcause.hints", "off")::get));
    assertThat(report.render() + printed(report))
        .contains("trace_id=", "span_id=")
        .doesNotContain("RootcauseSampler");
  }

  @Test
  void hookAndHand_printTheSameSpansOnce() {
    traced.collect();
    assertThat(traced.in("a", () -> new Report("x").attach(SpanTrace.capture())).render())
        .containsOnlyOnce("Tracing spans");
  }
}
