package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.throwing;
import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.render.Style;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Serial;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The spans that a request finished before it failed. Nothing here is sampled. */
class StepsTest {
  private static final Pattern STEP = Pattern.compile("at step ([\\w-]+)");

  @RegisterExtension final Traced traced = new Traced();

  StepsTest() {
    traced.tracer = traced.tracer(RootcauseSampler.wrap(Sampler.alwaysOff()));
  }

  private <T, E extends Exception> T request(ThrowingSupplier<T, E> body) throws E {
    return Spans.inSpan(traced.span("request").setSpanKind(SpanKind.SERVER), body);
  }

  private void run(String... names) {
    for (String name : names) {
      run(traced.span(name), StatusCode.UNSET, 1);
    }
  }

  private static void run(SpanBuilder span, StatusCode status, long millis) {
    span.setStartTimestamp(1_000, MILLISECONDS)
        .startSpan()
        .setStatus(status)
        .end(1_000 + millis, MILLISECONDS);
  }

  private SpanBuilder call() {
    return traced
        .span("GET")
        .setSpanKind(SpanKind.CLIENT)
        .setAttribute("server.address", "stock")
        .setAttribute("thread.id", 7);
  }

  private Throwable failIn(String path) {
    return catchThrowable(() -> traced.in(path, () -> throwing(new IllegalStateException())));
  }

  private static List<String> steps(Throwable failure) {
    return STEP.matcher(Traced.block(failure)).results().map(match -> match.group(1)).toList();
  }

  @Test
  void entry_showsTheLastFiveWithAttributesStatusCountAndTime() {
    Throwable failure =
        catchThrowable(
            () ->
                request(
                    () -> {
                      run("forgotten");
                      run(traced.span("login").setAttribute("token", "x"), StatusCode.OK, 0);
                      for (long id : new long[] {1, 2, 2, 2}) {
                        run(traced.span("SELECT").setAttribute("id", id), StatusCode.UNSET, 2);
                      }
                      run(call(), StatusCode.UNSET, 5);
                      run(call(), StatusCode.ERROR, 2_003);
                      RuntimeException e = withStack(new IllegalStateException(), "shop.Steps.a:1");
                      return traced.in("ship", () -> throwing(e));
                    }));
    LoggedFailure entry = LoggedFailure.capture(failure);

    assertThat(entry.block().getMessage().replaceAll("\\p{XDigit}{16,}", "ID").replace("\t", ""))
        .isEqualTo(
            """
            context of this failure
            at trace trace_id=ID
            at failure fingerprint=ID seen=1
            at spans where it was thrown:
            at span ship
            at span request
            at steps before it, latest first:
            at step GET{server.address="stock"} failed, 2003 ms
            at step GET{server.address="stock"} 5 ms
            at step SELECT{id=2} 3 times, 6 ms
            at step SELECT{id=1} 2 ms
            at step login{token="[redacted]"} <1 ms""");
    assertThat((List<?>) entry.fields().get("rootcause.steps"))
        .hasSize(5)
        .first()
        .isEqualTo("GET{server.address=\"stock\" thread.id=7} failed, 2003 ms");
    assertThat(entry.tree(failure, Style.ASCII))
        .contains("Steps before it, latest first", "| SELECT{id=2} 3 times, 6 ms\n");
    assertThat(entry.tree(failure, Style.ASCII.withoutValues())).doesNotContain("stock", "id=2");
  }

  @Test
  void whatEndsAfterTheThrow_isNoStep() {
    request(
        () -> {
          run("query");
          Throwable failure = failIn("pay/charge");
          run("query", "a", "b", "c", "d", "e");

          assertThat(Traced.block(failure)).endsWith("latest first:\n\t\tat step query 1 ms\n");
          return true;
        });
  }

  @Test
  void whatEndsAfterTheSpanOfAReport_isNoStep() {
    traced.collect();
    Throwable report =
        catchThrowable(
            () ->
                request(
                    () -> {
                      run("query");
                      Report returned = traced.in("pay/charge", () -> new Report("x"));
                      run("refund");
                      assertThat(steps(returned)).containsExactly("query");
                      throw returned;
                    }));

    assertThat(report).isInstanceOf(Report.class);
    assertThat(steps(report)).containsExactly("query");
  }

  @Test
  void handlerInASpanOfItsOwn_showsTheFailedSibling() {
    String block =
        request(
            () -> {
              Throwable failure = failIn("charge");
              return traced.in("handle", () -> Traced.block(failure));
            });

    assertThat(block.replaceAll("<?\\d+ ms", "N ms").replace("\t", ""))
        .endsWith(
            """
            at spans where it was logged:
            at span handle
            at span request
            at steps before it, latest first:
            at step charge failed, N ms
            """);
  }

  @ParameterizedTest
  @EnumSource(names = {"SERVER", "CONSUMER"})
  void nestedRequest_sharesNoStepEitherWay(SpanKind kind) {
    request(
        () -> {
          run("outer");
          for (String own : List.of("first", "second")) {
            Spans.inSpan(
                traced.span("nested").setSpanKind(kind),
                () -> {
                  run(own);
                  assertThat(steps(failIn("inner"))).containsExactly(own);
                });
          }
          assertThat(steps(new IOException())).containsExactly("outer");
          return true;
        });
    assertThat(request(() -> steps(new IOException()))).isEmpty();
  }

  @Test
  void concurrentRequests_eachShowTheirOwnFromAnyThread() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    ExecutorService workers = Context.taskWrapping(Executors.newFixedThreadPool(4));
    Span batch = traced.span("batch").startSpan();
    List<Callable<String>> messages =
        IntStream.range(0, 200)
            .<Callable<String>>mapToObj(
                i ->
                    () ->
                        Spans.inSpan(
                            traced
                                .span("process")
                                .setSpanKind(SpanKind.CONSUMER)
                                .setParent(Context.root().with(batch)),
                            () -> {
                              Runnable step = () -> run("m" + i);
                              var parallel = CompletableFuture.runAsync(step, workers);
                              CompletableFuture.runAsync(step, workers).join();
                              step.run();
                              parallel.join();
                              return Traced.block(failIn("store"));
                            }))
            .toList();
    List<Future<String>> blocks = threads.invokeAll(messages);
    threads.shutdown();
    workers.shutdown();
    batch.end();

    for (int i = 0; i < blocks.size(); i++) {
      assertThat(blocks.get(i).get()).endsWith("first:\n\t\tat step m" + i + " 3 times, 3 ms\n");
    }
  }

  @Test
  void steps_belongToTheLogEntryAlone() throws Exception {
    traced.collect();
    request(
        () -> {
          run("earlier");
          Report report = new Report("x", failIn("charge"));

          assertThat(steps(report)).containsExactly("earlier");
          assertThat(
                  List.of(
                      SpanTrace.of(report).orElseThrow().toString(),
                      printed(report),
                      Reports.render(report),
                      Reports.toJson(report),
                      new String(Serial.write(report), ISO_8859_1)))
              .allSatisfy(text -> assertThat(text).contains("charge").doesNotContain("earlier"));
          return true;
        });
  }

  private int shownOfTen() {
    return request(
        () -> {
          run("a", "b", "c", "d", "e", "f", "g", "h", "i", "j");
          return steps(failIn("charge")).size();
        });
  }

  @ParameterizedTest
  @CsvSource({"0,0", "off,0", "2,2", "8,8", "-1,5", "51,5", "many,5"})
  void setting_saysHowMany(String value, int shown) {
    traced.install(Hooks.builder().settings(Map.of("rootcause.steps", value)::get));

    assertThat(shownOfTen()).isEqualTo(shown);
  }

  /** Installs no hooks, so core reads its settings only when the request has failed. */
  static final class FirstFailure {
    public static void main(String[] args) {
      System.out.println(new StepsTest().shownOfTen());
      Hooks.builder().settings(Map.of("rootcause.steps", "many")::get).install();
    }
  }

  @Test
  void property_holdsForTheFirstFailureAndABadValueWarns() {
    assertThat(Jvm.main(FirstFailure.class).options("-Drootcause.steps=9").run().output())
        .startsWith("9\n")
        .containsOnlyOnce("rootcause.steps=many is not a number from 0 to 50; using 5");
  }

  @Test
  void databaseThatEveryQueryShares_isLeftOutOfTheirText() {
    assertThat(afterQueriesIn("shop", "shop"))
        .contains("db.query.text=")
        .doesNotContain("db.system", "db.namespace");
    assertThat(afterQueriesIn("shop", "audit"))
        .contains("\"shop\"", "\"audit\"")
        .doesNotContain("db.system");
  }

  private String afterQueriesIn(String... databases) {
    return traced.in(
        "request",
        () -> {
          for (int i = 0; i < databases.length; i++) {
            traced
                .span("SELECT")
                .setAttribute("db.system", "h2")
                .setAttribute("db.namespace", databases[i])
                .setAttribute("db.query.text", "select c" + i)
                .startSpan()
                .end();
          }
          return Traced.block(new IllegalStateException());
        });
  }
}
