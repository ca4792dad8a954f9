package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.internal.door.SpanDoor;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** A facade such as Micrometer may be stopping a span while another thread reads it. */
class DescribedSpanTest {
  private static Map<String, Object> attributesWith(
      BiFunction<Span, Map<String, Object>, String> facade) {
    try (SdkTracerProvider sdk =
        SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build()) {
      Span span = sdk.get("test").spanBuilder("request").startSpan();
      SpanDoor.describeRunning(
          span.getSpanContext().getTraceId(),
          span.getSpanContext().getSpanId(),
          tags -> facade.apply(span, tags),
          Set.of(),
          null);
      try (Scope scope = span.makeCurrent()) {
        return SpanTrace.capture().spans().get(0).attributes();
      } finally {
        span.end();
      }
    }
  }

  @Test
  void facadeThatWasBeingChanged_isAskedAgain() {
    AtomicInteger calls = new AtomicInteger();
    assertThat(
            attributesWith(
                (span, tags) -> {
                  if (calls.getAndIncrement() == 0) {
                    throw new ConcurrentModificationException();
                  }
                  tags.put("url", "/a");
                  return "get";
                }))
        .containsEntry("url", "/a");
  }

  @Test
  void tagsThatReachTheSpanWhileTheFacadeFails_show() {
    assertThat(
            attributesWith(
                (span, tags) -> {
                  span.setAttribute("url", "/a");
                  throw new ConcurrentModificationException();
                }))
        .containsEntry("url", "/a");
  }
}
