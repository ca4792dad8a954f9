package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;

/**
 * Every span shown is one that the throw, or the logging call, was really inside. Every step is one
 * that the same request had finished.
 */
@SuppressWarnings("StaticAssignmentOfThrowable")
class RandomProgramTest {
  private static final RuntimeException CONSTANT = new IllegalStateException("constant");
  private static final Pattern SPAN = Pattern.compile("at span (s\\d+)");
  private static final Pattern STEP = Pattern.compile("at step (s\\d+)");

  private final Traced traced = new Traced();
  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicInteger freshSites = new AtomicInteger();
  private final AtomicInteger reusedSites = new AtomicInteger();
  private final AtomicInteger stepsShown = new AtomicInteger();

  /** Each span's nearest server or consumer span, or else its root. */
  private final Map<String, String> requests = new ConcurrentHashMap<>();

  /** When each span began to end, and when it had ended, by the counter of ids. */
  private final Map<String, Integer> ending = new ConcurrentHashMap<>();

  private final Map<String, Integer> ended = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<RuntimeException> reused =
      List.of(CONSTANT, withStack(new NullPointerException()), new IllegalStateException("cached"));

  /** What a step threw, and the spans that it was inside, innermost first. */
  private record Throw(RuntimeException exception, List<String> inside, boolean fresh) {}

  /** Returns what the step would throw: the spans record it as instrumentation does. */
  private Throw step(Random random, List<String> open, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 12)) {
      case 0 -> null;
      case 1 -> new Throw(new IllegalStateException(), open, true);
      case 2 -> new Throw(reused.get(random.nextInt(reused.size())), open, false);
      case 3, 4, 5, 6 -> inSpan(random, open, depth);
      case 7, 8 -> {
        log(step(random, open, depth - 1), open, random.nextBoolean());
        yield step(random, open, depth - 1);
      }
      case 9 -> {
        // A handler with a span of its own.
        Throw caught = step(random, open, depth - 1);
        String name = "s" + ids.incrementAndGet();
        requests.put(name, requests.get(open.get(0)));
        Spans.inSpan(
            traced.span(name),
            () -> {
              log(caught, with(name, open), false);
              ending.put(name, ids.incrementAndGet());
            });
        yield null;
      }
      case 10 -> {
        Throw caught = step(random, open, depth - 1);
        if (caught != null && caught.fresh()) {
          log(caught, open, false);
        }
        yield caught;
      }
      default -> concurrently(random, open, depth);
    };
  }

  private Throw inSpan(Random random, List<String> open, int depth) {
    String name = "s" + ids.incrementAndGet();
    SpanKind kind = List.of(SpanKind.values()).get(random.nextInt(SpanKind.values().length));
    boolean serves = open.isEmpty() || kind == SpanKind.SERVER || kind == SpanKind.CONSUMER;
    requests.put(name, serves ? name : requests.get(open.get(0)));
    Span span = traced.span(name).setSpanKind(kind).startSpan();
    Throw thrown =
        Context.current()
            .with(span)
            .wrapSupplier(() -> step(random, with(name, open), depth - 1))
            .get();
    if (thrown != null && random.nextInt(5) > 0) {
      span.recordException(thrown.exception());
    }
    ending.put(name, ids.incrementAndGet());
    span.end();
    ended.put(name, ids.incrementAndGet());
    return thrown;
  }

  /** One task logs its own failure, and the other's is rethrown by the thread that joins it. */
  private Throw concurrently(Random random, List<String> open, int depth) {
    Random left = new Random(random.nextLong());
    Random right = new Random(random.nextLong());
    ExecutorService propagating = Context.taskWrapping(threads);
    var logging =
        CompletableFuture.runAsync(() -> log(inSpan(left, open, depth), open, false), propagating);
    Throw thrown =
        CompletableFuture.supplyAsync(() -> inSpan(right, open, depth), propagating).join();
    logging.join();
    return thrown;
  }

  private void log(Throw thrown, List<String> open, boolean wrapped) {
    if (thrown == null) {
      return;
    }
    Throwable failure = wrapped ? new Report("x", thrown.exception()) : thrown.exception();
    String text = Traced.block(failure);
    List<String> shown = SPAN.matcher(text).results().map(match -> match.group(1)).toList();
    if (text.contains("where it was thrown")) {
      assertThat(thrown.inside()).as(text).endsWith(shown.toArray(String[]::new));
      (thrown.fresh() ? freshSites : reusedSites).incrementAndGet();
    } else {
      assertThat(shown).as(text).isEqualTo(open);
    }
    for (String step : STEP.matcher(text).results().map(match -> match.group(1)).toList()) {
      String innermost = shown.get(0);
      assertThat(step).as(text).isNotIn(shown).isNotEqualTo(requests.get(step));
      assertThat(requests.get(step)).as(text).isEqualTo(requests.get(innermost));
      assertThat(ending.get(step))
          .as(text)
          .isLessThan(ended.getOrDefault(innermost, Integer.MAX_VALUE));
      stepsShown.incrementAndGet();
    }
  }

  private static List<String> with(String name, List<String> open) {
    return Stream.concat(Stream.of(name), open.stream()).toList();
  }

  @Property(tries = 30, seed = "1")
  void everySpanShown_isOneThatTheThrowOrTheLoggingCallWasInside(@ForAll long seed) {
    traced.tracer = traced.tracer(RootcauseSampler.wrap(Sampler.alwaysOff()));
    // An object with an ordinary stack is only known to be reused once two spans have recorded it.
    for (int i = 0; i < 2; i++) {
      traced.span("earlier").startSpan().recordException(reused.get(2)).end();
    }
    traced.span("quiet").startSpan().end();
    Random random = new Random(seed);

    for (int request = 0; request < 100; request++) {
      log(inSpan(random, List.of(), 6), List.of(), false);
    }

    assertThat(freshSites.getAndSet(0)).isGreaterThan(10);
    assertThat(reusedSites.getAndSet(0)).isGreaterThan(10);
    assertThat(stepsShown.getAndSet(0)).isGreaterThan(10);
  }

  @AfterProperty
  void stopThreads() {
    threads.shutdownNow();
  }
}
