package dev.rootcause.diagnostics;

import static dev.rootcause.testing.Traces.collectUntil;
import static dev.rootcause.testing.Traces.printed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

class SwallowedReportsTest {
  private static final class Typed extends Report {
    Typed() {
      super("lost", new IOException("disk"));
    }
  }

  private static Report report(String message) {
    return new Report(message);
  }

  @Test
  @SuppressWarnings("ThrowableNotThrown")
  void watch_tellsOnlyOfReportsThatNobodySaw() throws Exception {
    List<Report> swallowed = new CopyOnWriteArrayList<>();
    try (SwallowedReports watch = SwallowedReports.watch(swallowed::add)) {
      assertThat(
              report("rendered").render()
                  + printed(report("printed"))
                  + Reports.toJson(report("json")))
          .isNotEmpty();
      LoggerFactory.getLogger("test").error("failed", report("logged"));
      SwallowedReports.markHandled(new RuntimeException("wrapper", report("handled")));
      report("wrapped").context("dropped");
      new Typed().attach("sku", "A-113");
      collectUntil(() -> swallowed.size() >= 2);
      report("last");
      collectUntil(() -> swallowed.size() >= 3);
    }
    assertThat(swallowed)
        .map(Reports::toLine)
        .containsExactlyInAnyOrder("dropped: wrapped", "lost: disk", "last");
    assertThat(swallowed)
        .map(Report::render)
        .anySatisfy(
            tree ->
                assertThat(tree)
                    .containsSubsequence(
                        "Typed: lost", "at " + getClass().getName(), "sku: A-113"));
  }

  @Test
  void futureThatNobodyJoins_isNoticedUnlessItsFailureIsPrinted() throws Exception {
    List<Report> swallowed = new CopyOnWriteArrayList<>();
    Function<String, CompletableFuture<Void>> failing =
        message ->
            CompletableFuture.runAsync(
                () -> {
                  throw report(message);
                },
                Runnable::run);
    try (SwallowedReports watch = SwallowedReports.watch(swallowed::add)) {
      assertThat(printed(catchThrowable(failing.apply("joined")::join))).contains("joined");
      assertThat(failing.apply("never joined").isDone()).isTrue();
      collectUntil(() -> !swallowed.isEmpty());
      report("last");
      collectUntil(() -> swallowed.size() >= 2);
    }
    assertThat(swallowed).map(Reports::toLine).containsExactly("never joined", "last");
  }

  @Test
  void writeTo_writesTheJsonFile(@TempDir Path dir) throws Exception {
    try (SwallowedReports watch = SwallowedReports.writeTo(dir)) {
      report("lost");
      collectUntil(() -> dir.toFile().list((folder, name) -> name.endsWith(".json")).length == 1);
    }
    JsonNode json = ReportJson.parse(Files.readString(dir.toFile().listFiles()[0].toPath()));
    assertThat(json.at("/process/reason").asString()).isEqualTo("swallowed");
    assertThat(json.at("/error/message").asString()).isEqualTo("lost");
  }

  @Test
  void failingCallback_goesOnUntilClosed() throws Exception {
    List<Thread> callers = new CopyOnWriteArrayList<>();
    try (SwallowedReports watch =
        SwallowedReports.watch(
            lost -> {
              callers.add(Thread.currentThread());
              throw report("the callback's own");
            })) {
      assertThatThrownBy(() -> SwallowedReports.watch(lost -> {}))
          .isInstanceOf(IllegalStateException.class);
      report("one");
      report("two");
      collectUntil(() -> callers.size() == 2);
    }
    collectUntil(() -> !callers.get(0).isAlive());
    assertThat(callers).hasSize(2);
  }
}
