package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.captureIn;
import static dev.rootcause.otel.Traced.names;
import static dev.rootcause.testing.Traces.collectUntil;
import static dev.rootcause.testing.Traces.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.ThrowingRunnable;
import dev.rootcause.otel.SpanTrace.Status;
import dev.rootcause.render.Style;
import dev.rootcause.testing.Serial;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a span trace captures. */
class SpanTraceTest {
  @RegisterExtension final Traced traced = new Traced();

  @Test
  void capture_isATypedSnapshotOfTheWholeChain() {
    Span root = traced.span("root").setSpanKind(SpanKind.SERVER).startSpan();
    Span child =
        traced.span("child").setParent(Context.root().with(root)).setAttribute("n", 2).startSpan();
    root.updateName("GET /a").setAttribute("late", true);
    child
        .setAttribute("ratio", 0.5)
        .setAttribute(AttributeKey.stringArrayKey("tags"), List.of("a", "b\"c"));

    SpanTrace trace = captureIn(child);
    child.setAttribute("n", 3).updateName("renamed").end();

    assertThat(trace.status()).isEqualTo(Status.CAPTURED);
    assertThat(trace.traceId()).contains(root.getSpanContext().getTraceId());
    assertThat(trace.spanId()).contains(child.getSpanContext().getSpanId());
    assertThat(trace.spans())
        .map(SpanInfo::toString)
        .containsExactly("child{n=2 ratio=0.5 tags=[\"a\", \"b\\\"c\"]}", "GET /a{late=true}");
    assertThat(trace.spans().get(0).attributes())
        .containsEntry("n", 2L)
        .containsEntry("ratio", 0.5);
    assertThat(trace.spans().get(1).kind()).isEqualTo(SpanKind.SERVER);
    assertThat(trace.spans().get(1).spanId()).isEqualTo(root.getSpanContext().getSpanId());
  }

  @Test
  void capture_holdsNoLiveSpan() throws InterruptedException {
    WeakReference<Span> span = new WeakReference<>(traced.span("never ended").startSpan());
    SpanTrace trace = captureIn(span.get());
    collectUntil(() -> span.get() == null);
    assertThat(names(trace)).containsExactly("never ended");
  }

  @ParameterizedTest
  @CsvSource({",2", "leafs,1", "' Lea ves ',1", "OFF,0", "'leafs,off',0", "nonsense,2"})
  void tracingSetting_choosesTheReports(String value, int blocks) {
    traced.install(
        Hooks.builder()
            .reportCreationHook(SpanCollector.builder().settings(name -> value).build()));
    Report report = traced.in("a", () -> new Report("leaf", new IOException()).context("top"));
    assertThat(report.render().lines().filter(line -> line.endsWith("Tracing spans")))
        .hasSize(blocks);
  }

  @Test
  void off_inCodeWinsAndSilencesEverything() {
    SpanCollector off =
        SpanCollector.builder().settings(name -> "all").mode(SpanCollector.Mode.OFF).build();
    traced.install(Hooks.builder().reportCreationHook(off));
    Throwable thrown =
        catchThrowable(() -> traced.in("a", () -> Traced.throwing(new IllegalStateException())));
    Report report = traced.in("a", () -> new Report("x").attach(SpanTrace.capture()));
    assertThat(SpanTrace.of(report).orElseThrow().status()).isEqualTo(Status.TURNED_OFF);
    assertThat(report.render() + Reports.render(thrown) + printed(report))
        .doesNotContain("trace_id", "Tracing");
  }

  @Test
  void remoteParent_endsTheChainEvenIfThisProcessSentIt() {
    SpanContext client = traced.span("client").startSpan().getSpanContext();
    Span remote =
        Span.wrap(
            SpanContext.createFromRemoteParent(
                client.getTraceId(),
                client.getSpanId(),
                client.getTraceFlags(),
                client.getTraceState()));
    SpanTrace trace =
        captureIn(traced.span("server").setParent(Context.root().with(remote)).startSpan());
    assertThat(trace.remoteParentId()).contains(client.getSpanId());
    assertThat(trace.hasGap()).isFalse();
    assertThat(trace.lines(true))
        .containsExactly("server", "(remote parent " + client.getSpanId() + ")");
    assertThat(captureIn(remote).lines(false)).containsExactly("(remote parent)");
  }

  @Test
  void secrets_areHiddenAtCaptureInEveryOutput() throws IOException {
    traced.collect();
    Supplier<SpanBuilder> span =
        () ->
            traced
                .span("login")
                .setAttribute("X-API-Key", "hunter2")
                .setAttribute(
                    AttributeKey.stringArrayKey("http.request.header.cookie"), List.of("hunter2"))
                .setAttribute("db.query.parameter.0", "hunter2")
                .setAttribute("url.full", "https://me:hunter2@shop.example/a?key=hunter2")
                .setAttribute("session", "abc-123")
                .setAttribute("gen_ai.usage.input_tokens", 12);
    Throwable thrown =
        catchThrowable(
            () -> Spans.inSpan(span.get(), () -> Traced.throwing(new IllegalStateException())));
    for (Report report :
        List.of(Spans.inSpan(span.get(), () -> new Report("x")), new Report("x", thrown))) {
      assertThat(
              List.of(
                  report.render(),
                  Reports.toJson(report),
                  printed(report),
                  new String(Serial.write(report), UTF_8),
                  SpanTrace.of(report).toString()))
          .allSatisfy(
              text ->
                  assertThat(text).contains("abc-123", "shop.example/a").doesNotContain("hunter2"));
      assertThat(report.render()).contains("gen_ai.usage.input_tokens=12");
      assertThat(Reports.render(report, Style.UNICODE.withoutValues()))
          .contains("login")
          .doesNotContain("abc-123", "session");
    }
  }

  private static final class Own extends Exception implements SpanTraced {
    private final SpanTrace spans = SpanTrace.capture();

    @Override
    public SpanTrace spanTrace() {
      return spans;
    }
  }

  @Test
  void of_findsTheDeepestTraceThroughPlainWrappers() {
    traced.collect();
    Own own = traced.in("a/b/c", Own::new);
    Throwable top = new CompletionException(traced.in("d", () -> new Report("x", own)));
    assertThat(names(top)).containsExactly("c", "b", "a");
    assertThat(Reports.render(own)).contains("│ c\n");
    assertThat(SpanTrace.of(new IOException())).isEmpty();
    assertThat(SpanTrace.of(null)).isEmpty();
  }

  @Test
  void inCurrentSpan_wrapsWithOrWithoutTheHook() {
    for (int i = 0; i < 2; i++) {
      InterruptedException cause = new InterruptedException();
      ThrowingRunnable<InterruptedException> body =
          () -> {
            throw cause;
          };
      Throwable thrown = traced.in("a/b", () -> catchThrowable(() -> Spans.inCurrentSpan(body)));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown).hasMessage("Failed in b").cause().isSameAs(cause);
      assertThat(thrown.getStackTrace()[0].getClassName()).isEqualTo(getClass().getName());
      assertThat(Reports.findAll(thrown, SpanTrace.class))
          .map(Traced::names)
          .containsExactly(List.of("b", "a"));
      traced.collect();
    }
  }

  @Test
  void creatingAReport_changesNoSpanUnlessAsked() {
    traced.collect();
    traced.in("quiet", () -> new Report("x"));
    traced.install(Hooks.builder().reportCreationHook(SpanEventHook.create()));
    traced.in("asked", () -> new Report("no stock").attach("sku", "A-1"));

    List<SpanData> spans = traced.exported.getFinishedSpanItems();
    assertThat(spans)
        .hasSize(2)
        .allMatch(
            span ->
                span.getAttributes().isEmpty()
                    && span.getStatus().getStatusCode() == StatusCode.UNSET);
    assertThat(spans.get(0).getEvents()).isEmpty();
    assertThat(spans.get(1).getEvents())
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.getName()).isEqualTo("rootcause.report");
              assertThat(event.getAttributes().asMap().values())
                  .containsExactlyInAnyOrder("no stock", "dev.rootcause.Report");
            });
  }

  @Test
  void spanEventHook_leavesRoomForTheSpansOwnEvents() {
    traced.install(Hooks.builder().reportCreationHook(SpanEventHook.create()));
    Throwable thrown =
        catchThrowable(
            () ->
                traced.in(
                    "outer/busy",
                    () -> {
                      assertThat(Stream.generate(() -> new Report("x")).limit(200).toList())
                          .hasSize(200);
                      throw new IllegalStateException();
                    }));

    assertThat(names(thrown)).containsExactly("busy", "outer");
  }

  @Test
  void cancellation_passesInCurrentSpanUntouched() {
    RuntimeException cancelled = new CancellationException();

    assertThatThrownBy(() -> Spans.inCurrentSpan(() -> Traced.throwing(cancelled)))
        .isSameAs(cancelled);
  }

  @Test
  void severalProviders_shareOneChain() {
    Tracer other =
        SdkTracerProvider.builder()
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .build()
            .get("other");
    SpanTrace trace =
        traced.in(
            "a",
            () -> Spans.inSpan(other.spanBuilder("b"), () -> traced.in("c", SpanTrace::capture)));
    assertThat(names(trace)).containsExactly("c", "b", "a");
  }
}
