package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.names;
import static dev.rootcause.otel.Traced.throwing;
import static dev.rootcause.testing.Traces.collectUntil;
import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@SuppressWarnings("StaticAssignmentOfThrowable")
class ThrowSiteTest {
  private static final RuntimeException CONSTANT = new IllegalStateException("constant");

  @RegisterExtension final Traced traced = new Traced();

  private Throwable thrownIn(String path, RuntimeException failure) {
    return catchThrowable(() -> traced.in(path, () -> throwing(failure)));
  }

  @Test
  void plainException_showsWhereItWasThrownWithNoReportAndNoHook() {
    NullPointerException failure = new NullPointerException();
    assertThat(thrownIn("a/b/c/d", failure)).isSameAs(failure).hasNoSuppressedExceptions();
    assertThat(SpanTrace.of(failure).orElseThrow().isThrowSite()).isTrue();
    assertThat(Reports.render(failure))
        .contains("├ Tracing spans where it was thrown\n │ │ d\n │ │ c\n │ │ b\n │ │ a\n");
    assertThat(traced.exported.getFinishedSpanItems())
        .hasSize(4)
        .allMatch(span -> span.getStatus().getStatusCode() == StatusCode.ERROR);
  }

  @Test
  void report_showsBothPlacesAndKeepsThem() {
    traced.collect();
    RuntimeException failure = new IllegalStateException();
    Report report = traced.in("a", () -> new Report("x", thrownIn("b/c/d", failure)));
    thrownIn("another request", failure);
    assertThat(Reports.findAll(report, SpanTrace.class))
        .map(Traced::names)
        .containsExactly(List.of("a"), List.of("d", "c", "b", "a"));
    assertThat(printed(report))
        .containsOnlyOnce("where it was thrown")
        .containsOnlyOnce("trace_id=");
  }

  @Test
  void wrapper_leavesTheSiteToItsCause() {
    Throwable wrapper = thrownIn("a/b", new CompletionException(new SQLException()));
    assertThat(names(wrapper.getCause())).containsExactly("b", "a");
    assertThat(Reports.render(wrapper)).containsOnlyOnce("where it was thrown");
  }

  @Test
  void unrecordedException_showsNoSpans() {
    assertThat(SpanTrace.of(traced.in("a", IOException::new))).isEmpty();
  }

  @Test
  void reusedException_showsEachRequestItsOwnSpans() {
    RuntimeException reused = new IllegalStateException();
    assertThat(traced.in("first", () -> names(thrownIn("x", reused))))
        .containsExactly("x", "first");
    assertThat(traced.in("records nothing", () -> names(reused))).isEmpty();
    assertThat(traced.in("second", () -> names(thrownIn("y", reused))))
        .containsExactly("y", "second");
    assertThat(names(reused)).isEmpty();
  }

  @Test
  void constantException_showsNothingOutsideItsRequest() {
    assertThat(names(thrownIn("first", CONSTANT))).isEmpty();
    assertThat(names(thrownIn("first", withStack(new NullPointerException())))).isEmpty();
  }

  @Test
  void misbehavingException_isRethrownAndEndsItsSpan() {
    RuntimeException failure =
        new IllegalStateException() {
          @Override
          public String getMessage() {
            throw new UnsupportedOperationException();
          }

          @Override
          public synchronized Throwable getCause() {
            throw new UnsupportedOperationException();
          }
        };
    assertThat(thrownIn("a/b", failure) == failure).isTrue();
    assertThat(traced.exported.getFinishedSpanItems()).hasSize(2);
    assertThat(Reports.render(failure)).contains("threw java.lang.UnsupportedOperationException");
  }

  @Test
  void recordedException_isNotRetained() throws InterruptedException {
    WeakReference<Throwable> thrown =
        new WeakReference<>(thrownIn("a/b", new IllegalStateException()));
    traced.exported.reset();
    collectUntil(() -> thrown.get() == null);
  }

  @Test
  void batchJob_neverNamesAnotherOrder() {
    traced.tracer = traced.tracer(RootcauseSampler.wrap(Sampler.alwaysOff()));
    RuntimeException reused = withStack(new NullPointerException());

    traced.in(
        "job",
        () -> {
          for (int order = 0; order < 50_000; order++) {
            assertThat(names(new Report("x", thrownIn("bill " + order, reused))))
                .containsExactly("bill " + order, "job");
          }
          assertThat(names(new Report("thrown by the job itself", reused))).isEmpty();
          return null;
        });
  }

  @Test
  void spanThatDroppedTheEvent_makesTheLabelClaimLess() {
    Throwable thrown =
        catchThrowable(
            () ->
                traced.in(
                    "outer/full",
                    () -> {
                      IntStream.range(0, 128).forEach(i -> Span.current().addEvent("step"));
                      throw new IllegalStateException();
                    }));

    assertThat(SpanTrace.of(thrown).orElseThrow().isThrowSite()).isFalse();
    assertThat(Reports.render(thrown))
        .contains("Tracing spans that it passed through\n │ │ outer\n");
  }

  @Test
  void reportMadeOutsideAnySpan_showsTheSpanThatRecordedIt() {
    traced.collect();
    Report report = new Report("x", new IOException()).attach("n", 1).context("y");

    assertThat(names(thrownIn("req", report))).containsExactly("req");
    assertThat(Traced.block(report)).containsOnlyOnce("span req").containsOnlyOnce("n: 1");
  }
}
