package dev.rootcause.otel.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import org.junit.jupiter.api.Test;

class AncestryTest {
  private final Tracer tracer =
      SdkTracerProvider.builder()
          .addSpanProcessor(SimpleSpanProcessor.create(InMemorySpanExporter.create()))
          .build()
          .get("test");
  private final ReadableSpan requestSpan = (ReadableSpan) tracer.spanBuilder("a").startSpan();
  private final ReadableSpan stepSpan = (ReadableSpan) tracer.spanBuilder("b").startSpan();
  private final Ancestry request =
      Ancestry.root(new TrackedSpan(requestSpan, this), SpanContext.getInvalid());
  private final Ancestry step = request.child(new TrackedSpan(stepSpan, this));

  private static void end(Ancestry link, ReadableSpan span) {
    link.span.end(span.toSpanData());
    link.finish();
  }

  private static boolean waitsForThisThread(Thread other) {
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(other.getId());
    return info != null && info.getLockOwnerId() == Thread.currentThread().getId();
  }

  @Test
  void endedRequest_letsGoOfItsSteps() {
    end(step, stepSpan);
    assertThat(request.stepsSoFar()).hasSize(1);

    end(request, requestSpan);
    assertThat(request.stepsSoFar()).isEmpty();
  }

  @Test
  void stepAfterItsRequest_isNotKept() {
    end(request, requestSpan);
    end(step, stepSpan);

    assertThat(request.stepsSoFar()).isEmpty();
  }

  @Test
  void requestThatEndsWhileItsFirstStepIsAdded_keepsNone() throws InterruptedException {
    Thread worker = new Thread(() -> end(step, stepSpan));
    // The lock stops the worker once it has seen the request running.
    synchronized (request.span) {
      worker.start();
      while (!waitsForThisThread(worker)) {
        assertThat(worker.isAlive()).isTrue();
        Thread.onSpinWait();
      }
      end(request, requestSpan);
    }
    worker.join();

    assertThat(request.stepsSoFar()).isEmpty();
  }
}
