package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.throwing;
import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Attachment;
import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.render.Style;
import dev.rootcause.testing.ReportJson;
import dev.rootcause.testing.Serial;
import dev.rootcause.testing.Traces;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Scope;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What every logger integration is told at a logging call. */
class LoggedFailureTest {
  private static final String FAILURE = "failure fingerprint=ID seen=N\n";

  @RegisterExtension final Traced traced = new Traced();

  private static String block(Throwable failure) {
    return Traced.block(failure)
        .replaceAll("\\p{XDigit}{16,}", "ID")
        .replaceAll("seen=\\d+", "seen=N")
        .replace("\n\t\tat ", "\n");
  }

  private Throwable failedRequest(ThrowingSupplier<Object, RuntimeException> body) {
    return catchThrowable(
        () -> Spans.inSpan(traced.span("GET /a").setAttribute("user", "u-1"), body));
  }

  @Test
  void plainException_showsWhereItWasThrownAfterTheRequestHasEnded() {
    Throwable thrown =
        failedRequest(() -> traced.in("charge", () -> throwing(new IllegalStateException())));

    assertThat(block(thrown))
        .isEqualTo(
            """
        \tSuppressed: dev.rootcause.ReportDetails: context of this failure
        trace trace_id=ID
        failure fingerprint=ID seen=N
        spans where it was thrown:
        span charge
        span GET /a{user="u-1"}
        """);
    assertThat(thrown).hasNoSuppressedExceptions();
  }

  @Test
  void caughtException_showsTheSpansOfTheLoggingCall() {
    assertThat(traced.in("a/b", () -> block(new IOException())))
        .endsWith("spans where it was logged:\nspan b\nspan a\n");
    assertThat(block(new IOException())).endsWith("this failure\n" + FAILURE);
  }

  @Test
  void reportWithACarrier_hasAllOfItInTheBlock() {
    traced.collect();

    assertThat(traced.in("a", () -> block(new CompletionException(new Report("x").attach("n", 1)))))
        .endsWith("this failure\ntrace trace_id=ID\n" + FAILURE + "value n: 1\nspans:\nspan a\n");
  }

  @Test
  void rootCause_bringsTheReportsThatWereAboveIt() {
    traced.collect();
    for (RuntimeException root :
        List.of(new IllegalStateException(), withStack(new IllegalStateException()))) {
      Throwable top =
          failedRequest(
              () -> {
                Report inner =
                    traced.in("charge", () -> new Report("Declined", root).attach("sku", "A-1"));
                throw new CompletionException(
                    inner.context("Checkout failed").attach(Attachment.note("a\nb")));
              });

      assertThat(block(root))
          .isEqualTo(
              """
          \tSuppressed: dev.rootcause.ReportDetails: context of this failure
          trace trace_id=ID
          failure fingerprint=ID seen=N
          report Checkout failed
          note: a
            b
          report Declined
          value sku: A-1
          spans:
          span charge
          span GET /a{user="u-1"}
          """);
      assertThat(top).hasCauseInstanceOf(Report.class);
    }
  }

  @Test
  void reportsAbove_areFoundInsideTheRequestAndWithoutAnySpan() {
    traced.collect();
    ThrowingSupplier<String, RuntimeException> peel =
        () -> {
          Report leaf = new Report("leaf").attach("sku", "A-1");
          Report top = leaf.context("top").attach("n", 2);
          String block = block(leaf);
          assertThat(top).hasCauseInstanceOf(Report.class);
          return block;
        };

    String both = FAILURE + "report top\nvalue n: 2\nreport leaf\nvalue sku: A-1\n";
    assertThat(traced.in("a", peel)).endsWith(both + "spans:\nspan a\n");
    assertThat(peel.get()).endsWith("this failure\n" + both);
  }

  @Test
  void rootCause_bringsThePlainWrappersThatSaySomething() {
    IOException root = new IOException("no such property");
    RuntimeException parsing = new IllegalStateException("template \"cart\", line 7", root);
    failedRequest(() -> throwing(new CompletionException(parsing)));

    assertThat(block(root))
        .contains(
            FAILURE
                + "wrapper java.lang.IllegalStateException: template \"cart\", line 7\nspans where it was thrown:")
        .doesNotContain("Completion");

    traced.install(Hooks.builder().settings(Map.of("rootcause.logs", "tree")::get));
    IOException again = new IOException("no such property");
    failedRequest(
        () -> throwing(new CompletionException(new IllegalStateException("line 7", again))));
    assertThat(LoggedFailure.capture(again).replacement())
        .startsWith(" ● java.lang.IllegalStateException: line 7\n");
  }

  @Test
  void twoThrowSites_eachNamesItsException() {
    String block =
        traced.in(
            "retry",
            () -> {
              Throwable first =
                  catchThrowable(
                      () -> traced.in("one", () -> throwing(new IllegalStateException("first"))));
              first.addSuppressed(
                  catchThrowable(
                      () -> traced.in("two", () -> throwing(new IllegalStateException("second")))));
              return block(first);
            });

    assertThat(block)
        .contains(
            "thrown (IllegalStateException: first):\nspan one\n",
            "thrown (suppressed IllegalStateException: second):\nspan two\n");
  }

  @Test
  void value_isFixedAtTheCallAndKeepsNothingOfTheApplicationAlive() throws InterruptedException {
    StringBuilder state = new StringBuilder("before");
    Report report = new Report("x").attach("state", state);
    LoggedFailure failure = LoggedFailure.capture(report);
    state.replace(0, 6, "after");
    List<WeakReference<Object>> gone =
        List.of(new WeakReference<>(state), new WeakReference<>(report));
    state = null;
    report = null;
    dev.rootcause.testing.Traces.collectUntil(
        () -> gone.stream().allMatch(it -> it.refersTo(null)));

    assertThat(failure.fields()).containsEntry("rootcause.attachment.state", "before");
    assertThat(failure.tree(new Throwable(), Style.ASCII)).contains("state: before");
  }

  @Test
  void reportsOfAnotherRequest_areNotShown() {
    traced.collect();
    RuntimeException cached = new IllegalStateException();
    Report handled = traced.in("first", () -> new Report("private", cached));
    Report elsewhere = CompletableFuture.supplyAsync(() -> new Report("private", cached)).join();

    assertThat(traced.in("second", () -> block(cached)))
        .contains("second")
        .doesNotContain("private", "first");
    assertThat(block(failedRequest(() -> throwing(cached))))
        .contains("GET /a")
        .doesNotContain("private", "first");
    assertThat(List.of(handled, elsewhere)).allMatch(report -> report.getCause() == cached);
  }

  @Test
  void setting_choosesTheTreeOrNothing() {
    traced.install(Hooks.builder().settings(Map.of("rootcause.logs", "tree")::get));
    LoggedFailure tree = traced.in("a", () -> LoggedFailure.capture(new IOException("disk")));
    traced.install(Hooks.builder().settings(Map.of("rootcause.logs", "false")::get));

    assertThat(tree.replacement())
        .contains("java.io.IOException: disk", "Tracing spans where it was logged");

    assertThat(LoggedFailure.isOff()).isTrue();
    assertThat(traced.in("a", () -> block(new IOException()))).isEmpty();
  }

  @Test
  void carrierOff_keepsAttachmentsOutOfTheLogButNotSpans() {
    traced.install(Hooks.builder().reportCreationHook(SpanCollector.create()).logCarrier(false));

    assertThat(traced.in("a", () -> block(new Report("x").attach("sku", "A-1"))))
        .contains("span a")
        .doesNotContain("A-1");
  }

  @Test
  void untrustedPrinter_getsNothingOfACarrier() {
    Throwable failure = new CompletionException(new Report("x").attach("sku", "A-1"));
    Runnable undo = OutputDoor.withholdCarriersFrom(LoggedFailureTest.class::equals);
    String withheld = printed(failure);
    undo.run();

    assertThat(withheld).contains("Report: x").doesNotContain("A-1");
    assertThat(printed(failure)).contains("A-1");
  }

  @Test
  void contextOfARequestThatEndedLongAgo_saysSoInEveryOutput() throws Exception {
    traced.collect();
    Instant end = Instant.now().minus(Duration.ofMinutes(90));
    Span request = traced.span("request").setStartTimestamp(end.minusSeconds(1)).startSpan();
    request.end(end);

    try (Scope inherited = request.makeCurrent()) {
      assertThat(block(new IOException()))
          .containsPattern("span request \\(ended 9\\d min earlier\\)\n");
      Report report = traced.in("job", () -> new Report("x"));
      assertThat(Reports.render(Serial.copy(report)))
          .containsPattern("│ job\n │ │ request \\(ended 9\\d min earlier\\)\n");
      assertThat(ReportJson.parse(Reports.toJson(report)).findValue("endedMillisEarlier").asLong())
          .isGreaterThanOrEqualTo(5_400_000);
      assertThat(SpanTrace.of(report).orElseThrow().spans())
          .allMatch(span -> span.attributes().isEmpty());
    }
  }

  @Test
  void carriersOfAChainAndACollection_giveWayToOneBlockAfterTheRootCause() {
    ReportCollection failures = new ReportCollection();
    for (int row = 1; row <= 2; row++) {
      failures.add(new Report("Bad row", new IOException("io " + row)).attach("row", row));
    }
    Throwable top = failures.context("Import failed").attach("file", "a.csv");

    String entry = LoggedFailure.capture(top).inTrace(Traces.printed(top));

    assertThat(entry)
        .containsOnlyOnce("ReportDetails")
        .containsSubsequence("Caused by: java.io.IOException: io 1", "ReportDetails")
        .endsWith(
            """
            \t\tat report Import failed
            \t\tat value file: a.csv
            \t\tat report Bad row
            \t\tat value row: 1
            \t\tat report Bad row
            \t\tat value row: 2
            """);
  }

  @Test
  void carrierThatAMessageQuotes_staysInTheEntry() {
    String remote = Traces.printed(new Report("remote").attach("theirs", 1));
    Throwable top = new Report("Call failed", new IOException(remote)).attach("ours", 2);

    assertThat(LoggedFailure.capture(top).inTrace(Traces.printed(top)))
        .contains(remote.strip(), "at value ours: 2");
  }

  @Test
  void fieldsAsText_haveOneTypeWhateverIsAttached() {
    Report report = new Report("x").attach("order", 17).attach("paid", true);
    assertThat(LoggedFailure.capture(report).fields())
        .containsEntry("rootcause.attachment.order", 17);
    Hooks.builder().settings(Map.of("rootcause.fields", "text")::get).replace();

    assertThat(LoggedFailure.capture(report).fields())
        .containsEntry("rootcause.attachment.order", "17")
        .containsEntry("rootcause.attachment.paid", "true");
  }
}
