package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.render.ReportNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReportTest {
  @RegisterExtension final Installed hooks = new Installed();

  static class Typed extends Report {
    Typed(Throwable cause) {
      super("typed", cause);
    }
  }

  private static String top(Throwable failure) {
    return failure.getStackTrace()[0].getMethodName();
  }

  @Test
  void topFrame_isTheUsersLine() {
    for (Backtrace mode : Backtrace.values()) {
      hooks.with(b -> b.backtrace(mode));
      Report leaf = new Report("leaf");
      List<Report> reports =
          List.of(
              leaf,
              new Report("above", leaf),
              leaf.context("context"),
              new Typed(leaf),
              new Typed(new IOException()),
              new ReportCollection().add(leaf).context("of reports"),
              new ReportCollection().add(new IOException()).context("of plain"));
      assertThat(reports)
          .extracting(ReportTest::top)
          .as("%s", mode)
          .containsOnly("topFrame_isTheUsersLine");
      assertThat(printed(new RuntimeException("outer", reports.get(2))))
          .contains("Report: context\n\tat dev.rootcause.ReportTest.topFrame");
    }
  }

  @Test
  void stack_isOnLeavesAndWhereTheThreadChanges() {
    Report leaf = new Report("leaf", new IOException());
    assertThat(leaf.getStackTrace()).hasSizeGreaterThan(1);
    assertThat(leaf.context("same thread").getStackTrace()).hasSize(1);
    assertThat(new Report("wrapped", new CompletionException(leaf)).getStackTrace()).hasSize(1);

    Report elsewhere = CompletableFuture.supplyAsync(() -> new Report("elsewhere")).join();
    Report joined = elsewhere.context("joined");
    assertThat(joined.getStackTrace()).hasSizeGreaterThan(1);
    assertThat(top(joined)).isEqualTo("stack_isOnLeavesAndWhereTheThreadChanges");
    assertThat(joined.render()).containsOnlyOnce("on thread ");
  }

  @Test
  void backtraceAllAndOff_changeWhatIsCaptured() {
    hooks.with(b -> b.backtrace(Backtrace.ALL));
    assertThat(new Report("a").context("b").getStackTrace()).hasSizeGreaterThan(1);
    hooks.with(b -> b.backtrace(Backtrace.OFF));
    assertThat(new Report("a").getStackTrace()).hasSize(1);
    assertThat(new Report("a", new IOException()).render()).doesNotContain("Stack trace");
  }

  @Test
  void conventionalMethods_holdNoAttachment() {
    IOException cause = new IOException("disk");
    Report report = new Report("failed", cause).attach("user", "u-1");
    assertThat(report.getMessage()).isEqualTo("failed");
    assertThat(report).hasToString("dev.rootcause.Report: failed");
    assertThat(report.getCause()).isSameAs(cause);
    assertThat(cause.getSuppressed()).isEmpty();
  }

  @Test
  void initCause_worksOnAReportWithoutOne() {
    Report report = new Report("late");
    report.initCause(new IOException("disk"));
    assertThat(Reports.toLine(report)).isEqualTo("late: disk");
  }

  @Test
  void tree_givesLocationThreadAndTime() {
    Instant before = Instant.now().minusMillis(1);
    ReportNode node = Reports.tree(new Report("x", new IOException()).attach("n", 1));
    assertThat(node.location().orElseThrow().getMethodName())
        .isEqualTo("tree_givesLocationThreadAndTime");
    assertThat(node.thread()).contains(Thread.currentThread().getName());
    assertThat(node.time().orElseThrow()).isBetween(before, Instant.now());
    assertThat(node.attachments()).singleElement().hasToString("n: 1");
    assertThat(node.children().get(0).type()).isEqualTo("java.io.IOException");
    assertThat(node.children().get(0).time()).isEmpty();
  }

  private static Report helper(Throwable cause) {
    return new Report("from a helper", cause).at(StackTrace.caller());
  }

  @Test
  void at_namesTheHelpersCaller() {
    Report leaf = helper(new IOException());
    assertThat(top(leaf)).isEqualTo("at_namesTheHelpersCaller");
    assertThat(leaf.getStackTrace()).hasSameSizeAs(new Throwable().getStackTrace());
    assertThat(helper(leaf).getStackTrace()).singleElement().asString().contains("at_names");
  }

  @Test
  void find_searchesTheWholeTreeThroughPlainWrappers() {
    Typed typed = new Typed(new IOException("disk"));
    typed.attach(Attachment.hidden(Duration.ofSeconds(1)));
    Report second =
        new Report("second").attach("wait", Attachment.lazy(() -> Duration.ofSeconds(2)));
    Throwable all =
        new ExecutionException(
            new ReportCollection().add(second).add(new CompletionException(typed)).context("all"));

    assertThat(Reports.find(all, Typed.class)).containsSame(typed);
    assertThat(Reports.find(all, IOException.class)).containsSame((IOException) typed.getCause());
    assertThat(Reports.findAll(all, Duration.class))
        .containsExactly(Duration.ofSeconds(2), Duration.ofSeconds(1));
    assertThat(Reports.findAll(all, Throwable.class)).hasSize(6);
    assertThat(second.find(Path.class)).isEmpty();
    assertThat(Reports.render(all) + Reports.toJson(all) + printed(all))
        .contains("PT2S")
        .doesNotContain("PT1S");
  }

  @Test
  void lazy_runsOnceAndOnlyWhenRead() {
    AtomicInteger calls = new AtomicInteger();
    Report report = new Report("x").attach("n", Attachment.lazy(calls::incrementAndGet));
    Report above = report.context("y");
    assertThat(calls).hasValue(0);
    assertThat(above.render() + report.render()).contains("n: 1");
    assertThat(calls).hasValue(1);
  }

  @Test
  void forkJoin_doesNotCopyAReport() {
    Report report = new Report("original");
    Runnable task =
        () -> {
          throw report;
        };
    assertThatThrownBy(() -> ForkJoinPool.commonPool().submit(task).join()).isSameAs(report);
  }

  @Test
  void walk_stopsWhenTold() {
    List<String> seen = new ArrayList<>();
    StackTrace.walk(frame -> seen.add(frame.getMethodName()) && seen.size() < 2);
    assertThat(seen).hasSize(2).startsWith("walk_stopsWhenTold");
    assertThat(StackTrace.capture().frames().get(0).getMethodName())
        .isEqualTo("walk_stopsWhenTold");
  }

  @Test
  void creation_atTheEndOfTheStackKeepsTheOriginalError() {
    hooks.with(b -> b.reportCreationHook(MdcHook.create()));
    assertThat(new Report("warm", new IOException()).render()).contains("warm");
    assertThat(Reports.toLine(overflow())).isEqualTo("too deep: java.lang.StackOverflowError");
  }

  @SuppressWarnings("InfiniteRecursion")
  private static Report overflow() {
    try {
      return requireNonNull(overflow());
    } catch (StackOverflowError e) {
      return new Report("too deep", e);
    }
  }

  @Test
  void contextCalledByReflection_blamesTheCaller() throws Exception {
    Report above =
        (Report)
            Report.class.getMethod("context", String.class).invoke(new Report("leaf"), "above");
    assertThat(above.getStackTrace()[0].getMethodName())
        .isEqualTo("contextCalledByReflection_blamesTheCaller");
  }
}
