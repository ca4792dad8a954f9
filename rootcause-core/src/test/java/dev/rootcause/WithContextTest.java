package dev.rootcause;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.MDC;

class WithContextTest {
  @RegisterExtension final Installed hooks = new Installed();

  private static String fail(Exception e) throws Exception {
    throw e;
  }

  @Test
  void success_buildsNoMessage() {
    AtomicInteger calls = new AtomicInteger();
    Supplier<String> message = () -> "call " + calls.incrementAndGet();
    assertThat(Reports.withContext(message, () -> 7)).isEqualTo(7);
    assertThat(Reports.withContext(message, CompletableFuture.completedFuture(8)).join())
        .isEqualTo(8);
    assertThat(calls).hasValue(0);
  }

  @Test
  void checkedException_isWrappedAtTheCallersLine() {
    IOException cause = new IOException("disk");
    Throwable thrown =
        catchThrowable(() -> Reports.withContext(() -> "loading", () -> fail(cause)));
    assertThat(thrown).isInstanceOf(Report.class).hasMessage("loading");
    assertThat(thrown.getCause()).isSameAs(cause);
    assertThat(thrown.getStackTrace()[0].getClassName()).isEqualTo(getClass().getName());
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void interrupt_keepsTheFlag() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Reports.withContext(() -> "waiting", () -> Thread.sleep(60_000)))
        .hasCauseInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void errorsAndCancellation_passUntouched() {
    AssertionError error = new AssertionError();
    assertThatThrownBy(
            () ->
                Reports.withContext(
                    () -> "x",
                    () -> {
                      throw error;
                    }))
        .isSameAs(error);
    assertThat(
            Reports.withContext(() -> "x", CompletableFuture.failedFuture(error))
                .handle((v, e) -> e)
                .join())
        .isSameAs(error);

    CompletableFuture<String> source = new CompletableFuture<>();
    CompletableFuture<String> wrapped = Reports.withContext(() -> "x", source);
    source.cancel(true);
    assertThat(wrapped).isCancelled();
  }

  @Test
  void cancellation_passesTheLambdaFormsUntouched() {
    for (RuntimeException cancelled :
        List.of(
            new CancellationException(), new CompletionException(new CancellationException()))) {
      ThrowingRunnable<Exception> body = () -> fail(cancelled);

      assertThatThrownBy(() -> Reports.withContext(() -> "x", () -> fail(cancelled)))
          .isSameAs(cancelled);
      assertThatThrownBy(() -> Reports.withContext(() -> "x", body)).isSameAs(cancelled);
      assertThatThrownBy(() -> ScopedNote.with("k", 1, body)).isSameAs(cancelled);
    }
  }

  @Test
  void future_hasTheCallersWholeStackUnderBacktraceAll() {
    hooks.with(b -> b.backtrace(Backtrace.ALL));
    CompletableFuture<String> never = new CompletableFuture<>();
    CompletableFuture<String> wrapped = Reports.withContext(() -> "x", never).thenApply(s -> s);
    var unused = never.orTimeout(1, TimeUnit.MILLISECONDS);

    Throwable thrown = catchThrowable(wrapped::join);

    assertThat(thrown.getCause().getStackTrace()).hasSameSizeAs(new Throwable().getStackTrace());
    assertThat(Reports.render(thrown))
        .contains("WithContextTest.future_has")
        .doesNotContain("Contexts");
  }

  @Test
  void brokenMessage_doesNotHideTheError() {
    Supplier<String> broken =
        () -> {
          throw new IllegalStateException();
        };
    Throwable thrown =
        catchThrowable(() -> Reports.withContext(broken, () -> fail(new IOException("disk"))));
    assertThat(Reports.toLine(thrown))
        .isEqualTo("<message threw java.lang.IllegalStateException>: disk");
  }

  @Test
  void future_describesTheCallerNotTheCompletingThread() throws Exception {
    hooks.with(b -> b.reportCreationHook(MdcHook.create()));
    CompletableFuture<String> shared = new CompletableFuture<>();
    MDC.put("user", "caller");
    CompletableFuture<String> wrapped =
        ScopedNote.with(
            "row", 1, () -> Reports.withContext(() -> "fetching", shared.thenApply(s -> s)));

    MDC.put("user", "stranger");
    IOException cause = new IOException("reset");
    ScopedNote.with("row", 2, () -> shared.completeExceptionally(cause));

    Report report = (Report) catchThrowable(wrapped::join).getCause();
    assertThat(report.getCause()).isSameAs(cause);
    assertThat(report.getStackTrace()[0].getMethodName()).contains("future_describesTheCaller");
    assertThat(report.render())
        .contains("user: caller", "row: 1")
        .doesNotContain("stranger", "row: 2");
    assertThat(MDC.get("user")).isEqualTo("stranger");
  }
}
