package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Reports;
import dev.rootcause.internal.door.LoggedFailure;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FailureExportTest {
  private static final AttributeKey<String> REASON =
      AttributeKey.stringKey("rootcause.export_reason");

  @RegisterExtension final Traced traced = new Traced();

  private final InMemorySpanExporter exported = InMemorySpanExporter.create();

  private void export(Map<String, String> settings) {
    traced.tracer =
        SdkTracerProvider.builder()
            .addSpanProcessor(
                FailureSpanProcessor.wrap(SimpleSpanProcessor.create(exported), settings::get))
            .addSpanProcessor(RootcauseSpanProcessor.create())
            .setSampler(RootcauseSampler.wrap(Sampler.alwaysOff()))
            .build()
            .get("test");
  }

  private List<String> reasons() {
    return exported.getFinishedSpanItems().stream()
        .map(span -> span.getName() + " " + span.getAttributes().get(REASON))
        .toList();
  }

  private static Object isExported(Throwable failure) {

    return LoggedFailure.capture(failure).fields().get("rootcause.trace_exported");
  }

  private Throwable fail(String path, String method) {
    return catchThrowable(
        () ->
            traced.in(
                path,
                () ->
                    Traced.throwing(
                        withStack(new IllegalStateException(), "shop.A." + method + ":1"))));
  }

  @Test
  void failingSpan_leavesWithItsAncestorsAndItsStackTrace() {
    export(Map.of());
    traced.in("fine/too", () -> true);
    assertThat(reasons()).isEmpty();

    traced.in(
        "request",
        () -> {
          traced.in("sibling", () -> true);
          assertThat(Span.current().getSpanContext().isSampled()).isFalse();
          return fail("charge", "a");
        });

    assertThat(reasons()).containsExactly("charge failed", "request ancestor");
    SpanData charge = exported.getFinishedSpanItems().get(0);
    assertThat(charge.getSpanContext().isSampled()).isTrue();
    assertThat(charge.getEvents().get(0).getAttributes().toString()).contains("at shop.A.a(");
  }

  @Test
  void loggedException_isExportedWithoutBecomingAThrowSite() {
    export(Map.of());
    IOException caught = new IOException("disk");

    assertThat(traced.in("request/handle", () -> isExported(caught))).isEqualTo(true);

    assertThat(reasons()).containsExactly("handle logged", "request ancestor");
    assertThat(exported.getFinishedSpanItems().get(0).getEvents())
        .singleElement()
        .asString()
        .contains("java.io.IOException: disk");
    assertThat(SpanTrace.of(caught)).isEmpty();
  }

  @Test
  void taskThatOutlivesItsParent_bringsItAlong() {
    export(Map.of());
    Span parent = traced.in("request", Span::current);

    traced
        .span("task")
        .setParent(Context.root().with(parent))
        .startSpan()
        .setStatus(StatusCode.ERROR)
        .end();

    assertThat(reasons()).containsExactly("task failed", "request ancestor");
    assertThat(parent.isRecording()).isFalse();
  }

  @Test
  void storms_areLimitedLeaveRoomForARareFailureAndSaySoInTheLog() {
    // So slow that nothing refills, with room for one of each fingerprint.
    export(Map.of("rootcause.export-rate", "4", "rootcause.export-rate-per-fingerprint", "1e-9"));
    List<Object> said = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      said.add(isExported(fail("request/storm", "storm")));
    }

    assertThat(isExported(fail("request/rare", "rare"))).isEqualTo(true);
    assertThat(said).startsWith(true).containsOnlyOnce(true);
    assertThat(reasons())
        .containsExactly("storm failed", "request failed", "rare failed", "request failed");
  }

  private List<String> fingerprints() {
    return exported.getFinishedSpanItems().stream()
        .map(span -> span.getAttributes().get(AttributeKey.stringKey("rootcause.fingerprint")))
        .toList();
  }

  @Test
  void exportedSpans_carryTheFingerprintOfTheLogEntry() {
    export(Map.of("rootcause.export-rate-per-fingerprint", "100"));
    Throwable thrown = fail("request/charge", "a");
    IOException caught = new IOException("disk");
    traced.in("request/handle", () -> isExported(caught));
    traced.span("no exception").startSpan().setStatus(StatusCode.ERROR).end();

    Object first = LoggedFailure.capture(thrown).fields().get("rootcause.fingerprint");
    String second = Reports.fingerprint(caught);
    assertThat(fingerprints())
        .containsExactly((String) first, (String) first, second, second, null);
  }

  @Test
  void spanThatFailsAfterAnother_carriesItsOwnFingerprint() {
    export(Map.of());
    Throwable[] handled = new Throwable[1];
    Throwable thrown =
        catchThrowable(
            () ->
                traced.in(
                    "request",
                    () -> {
                      handled[0] = fail("charge", "a");
                      throw new IllegalArgumentException();
                    }));

    assertThat(fingerprints())
        .containsExactly(Reports.fingerprint(handled[0]), Reports.fingerprint(thrown));
  }

  @Test
  void spanThatLogsTheRootCauseAndRecordsItsWrapper_carriesTheLoggedFingerprint() {
    export(Map.of());
    IOException root = new IOException();
    Object logged =
        traced.in(
            "request",
            () -> {
              Span.current().recordException(new IllegalStateException(root));
              return LoggedFailure.capture(root).fields().get("rootcause.fingerprint");
            });

    assertThat(fingerprints()).containsExactly((String) logged);
  }
}
