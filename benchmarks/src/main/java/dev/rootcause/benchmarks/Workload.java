package dev.rootcause.benchmarks;

import dev.rootcause.otel.Spans;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What all benchmarks share: 100 frames, and five spans of four attributes each. */
final class Workload {
  static final int FRAMES = 100;
  static final int SPANS = 5;

  /** Operations for each descent, so that the descent itself does not flatter a ratio. */
  static final int BATCH = 32;

  private static final AttributeKey<String> USER = AttributeKey.stringKey("user.id");
  private static final AttributeKey<String> ORDER = AttributeKey.stringKey("order.id");
  private static final AttributeKey<Long> ATTEMPT = AttributeKey.longKey("attempt");
  private static final AttributeKey<Boolean> CACHED = AttributeKey.booleanKey("cached");

  private Workload() {}

  static Tracer tracer(SpanProcessor processor, Sampler sampler) {
    return SdkTracerProvider.builder()
        .addSpanProcessor(processor)
        .setSampler(sampler)
        .build()
        .get("benchmarks");
  }

  static SpanBuilder span(Tracer tracer) {
    return tracer
        .spanBuilder("operation")
        .setAttribute(USER, "u-42")
        .setAttribute(ORDER, "o-90210")
        .setAttribute(ATTEMPT, 2L)
        .setAttribute(CACHED, false);
  }

  /** Starts the spans, and leaves the innermost current on this thread. */
  @SuppressWarnings("MustBeClosedChecker")
  static List<Scope> enterSpans(Tracer tracer) {
    List<Scope> scopes = new ArrayList<>();
    for (int i = 0; i < SPANS; i++) {
      scopes.add(span(tracer).startSpan().makeCurrent());
    }
    return scopes;
  }

  /** Runs the body inside nested spans, which record what it throws as instrumentation does. */
  static void inSpans(Tracer tracer, int count, Runnable body) {
    if (count == 0) {
      body.run();
    } else {
      Spans.inSpan(span(tracer), () -> inSpans(tracer, count - 1, body));
    }
  }

  /** Calls an operation from a stack of an exact number of frames, JMH's own among them. */
  static final class Deep {
    private final Supplier<Object> operation;
    private final int frames;
    private int levels;

    Deep(Supplier<Object> operation) {
      this(operation, FRAMES);
    }

    Deep(Supplier<Object> operation, int frames) {
      this.operation = operation;
      this.frames = frames;
    }

    void run(Consumer<Object> sink) {
      if (levels == 0) {
        // Below this method come descend(0) and the operation itself.
        levels = frames - new Throwable().getStackTrace().length - 2;
      }
      descend(levels, sink);
    }

    /** The two calls alternate in the Thue-Morse order, so that no run folds as recursion. */
    @SuppressWarnings("DuplicateBranches")
    private void descend(int level, Consumer<Object> sink) {
      if (level == 0) {
        for (int i = 0; i < BATCH; i++) {
          sink.accept(operation.get());
        }
      } else if (Integer.bitCount(level) % 2 == 0) {
        descend(level - 1, sink);
      } else {
        descend(level - 1, sink);
      }
    }
  }
}
