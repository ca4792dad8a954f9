package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.collectUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A million spans in a 128 MB heap. */
@Tag("slow")
class MemoryTest {
  enum Load {
    NEVER_ENDED,
    EACH_THE_CHILD_OF_THE_LAST,
    FAILING_REQUESTS,
    STEPS_OF_ONE_REQUEST
  }

  /** Prints the live heap in megabytes after each fifth of the load. */
  static final class Million {
    public static void main(String[] args) throws InterruptedException {
      Load load = Load.valueOf(args[0]);
      Tracer tracer =
          SdkTracerProvider.builder()
              .addSpanProcessor(RootcauseSpanProcessor.create())
              .build()
              .get("test");
      Hooks.builder().reportCreationHook(SpanCollector.create()).install();
      Span last = Span.getInvalid();
      Context endless = Context.root().with(tracer.spanBuilder("endless").startSpan());
      for (int i = 1; i <= 1_000_000; i++) {
        SpanBuilder span = tracer.spanBuilder("request").setAttribute("id", "r" + i);
        switch (load) {
          case NEVER_ENDED -> span.startSpan();
          case EACH_THE_CHILD_OF_THE_LAST -> {
            Span next = span.setParent(Context.root().with(last)).startSpan();
            last.end();
            last = next;
          }
          case FAILING_REQUESTS -> fail(span.startSpan());
          case STEPS_OF_ONE_REQUEST -> span.setParent(endless).startSpan().end();
        }
        if (i % 200_000 == 0) {
          System.out.println(liveMegabytes(tracer));
        }
      }
    }

    private static void fail(Span span) {
      IOException failure = new IOException();
      span.recordException(failure).end();
      if (new Report("failed", failure).find(SpanTrace.class).isEmpty()) {
        throw new AssertionError("No span trace");
      }
    }

    /** The table lets go of a collected span once the JVM has said so, and the next one starts. */
    private static long liveMegabytes(Tracer tracer) throws InterruptedException {
      for (int i = 0; i < 3; i++) {
        // References are queued in batches, so the second marker comes after the whole first batch.
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        WeakReference<Object> marker = new WeakReference<>(new Object(), queue);
        collectUntil(() -> queue.poll() == marker);
        tracer.spanBuilder("next").startSpan().end();
      }
      System.gc();
      return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NEVER_ENDED,G1",
    "NEVER_ENDED,Serial",
    "EACH_THE_CHILD_OF_THE_LAST,G1",
    "FAILING_REQUESTS,G1",
    "STEPS_OF_ONE_REQUEST,Serial"
  })
  void memory_staysFlat(Load load, String collector) {
    String output =
        Jvm.main(Million.class)
            .options("-Xmx128m", "-XX:+Use" + collector + "GC")
            .arguments(load.name())
            .run()
            .output();
    List<Integer> live = output.lines().map(Integer::valueOf).toList();
    System.out.println(load + " on " + collector + ", live MB: " + live);
    assertThat(live).hasSize(5).allMatch(megabytes -> megabytes < 32);
    assertThat(live.get(4)).isLessThanOrEqualTo(live.get(0) + 4);
  }

  /** Prints the live megabytes before the load, after it, and after the provider's shutdown. */
  static final class Large {
    public static void main(String[] args) throws InterruptedException {
      SdkTracerProvider provider =
          SdkTracerProvider.builder()
              .addSpanProcessor(RootcauseSpanProcessor.create())
              .setSampler(RootcauseSampler.wrap(Sampler.alwaysOff()))
              .build();
      Tracer tracer = provider.get("test");
      System.out.println(Million.liveMegabytes(tracer));
      List<Throwable> kept = Collections.synchronizedList(new ArrayList<>());
      ExecutorService threads = Executors.newFixedThreadPool(4);
      Callable<Object> load =
          () -> {
            for (int i = 0; i < 3_000; i++) {
              Span parent =
                  tracer
                      .spanBuilder("parent")
                      .setAttribute("body", "é€".repeat(16_000) + i)
                      .startSpan();
              for (int step = 0; step < 5; step++) {
                // Nearly as large as what no budget of bytes counts, but for one that is larger.
                tracer
                    .spanBuilder("step")
                    .setParent(Context.root().with(parent))
                    .setAttribute("text", "€".repeat(step == 0 ? 4_000 : 300) + step)
                    .startSpan()
                    .end();
              }
              Span child =
                  tracer.spanBuilder("child").setParent(Context.root().with(parent)).startSpan();
              if (i % 2 == 0) {
                parent.end();
              }
              Throwable failure = new Exception(null, null, false, false) {};
              kept.add(failure);
              child.setAttribute("small", "€".repeat(340)).recordException(failure).end();
              parent.end();
            }
            return null;
          };
      threads.invokeAll(Collections.nCopies(4, load));
      System.out.println(Million.liveMegabytes(tracer));
      provider.close();
      System.out.println(Million.liveMegabytes(tracer));
      System.out.println(kept.size());
      threads.shutdown();
    }
  }

  @Test
  void largeAttributesAndSteps_areBoundedInBytesAndReleasedAtShutdown() {
    List<Integer> live =
        Jvm.main(Large.class)
            .options("-Xmx128m")
            .run()
            .output()
            .lines()
            .map(Integer::valueOf)
            .toList();

    System.out.println("Large attributes, live MB: " + live);
    assertThat(live.get(3)).isEqualTo(12_000);
    assertThat(live.get(1) - live.get(0)).isBetween(4, 16);
    assertThat(live.get(2) - live.get(0)).isLessThanOrEqualTo(2);
  }
}
