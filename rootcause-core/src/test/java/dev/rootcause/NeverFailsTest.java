package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NeverFailsTest {
  @RegisterExtension final Installed hooks = new Installed();

  @Test
  void misbehavingExceptions_leaveTheRestToPrint() {
    for (int i = 0; i < 4; i++) {
      Report report =
          new ReportCollection()
              .add(Misbehaving.exception(i))
              .add(new IOException("sibling"))
              .context("top");
      assertThat(report.render()).contains("● top", "Misbehaving$", "sibling");
      assertThat(
              ReportJson.parse(Reports.toJson(report)).at("/error/children/1/message").asString())
          .isEqualTo("sibling");
      assertThat(report.find(IOException.class)).isPresent();
    }
  }

  @Test
  void misbehavingAttachments_leaveTheRestToPrint() {
    Report report = new Report("top");
    for (int i = 0; i < 8; i++) {
      report.attach(Misbehaving.attachment(i, report));
    }
    report.attach("last", 1);
    assertThat(report.render())
        .contains("last: 1", "<lazy value threw", "threw java.lang.StackOverflowError>");
    assertThat(printed(report)).contains("last: 1");
    assertThat(ReportJson.parse(Reports.toJson(report)).at("/error/attachments/8/value").asInt())
        .isEqualTo(1);
  }

  @Test
  void endlessCauses_end() {
    Report report = new Report("top", new Misbehaving.Endless()).attach("n", 1);
    assertThat(report.render()).contains("● top", "causes omitted");
    assertThat(Reports.toLine(report)).startsWith("top: endless");
    assertThat(ReportJson.parse(Reports.toJson(report)).at("/error/message").asString())
        .isEqualTo("top");
    assertThat(report.find(Path.class)).isEmpty();
  }

  @Test
  void aHundredThousandCauses_keepBothEndsAndTheTraceId() {
    Report report = new Report("root cause", new IOException("disk"));
    for (int i = 2; i < 100_000; i++) {
      report = report.context("level " + i);
      if (i == 50_000) {
        report.attach(new Misbehaving.Traced("abc", List.of("span"))).attach(Duration.ZERO);
      }
    }
    assertThat(report.render())
        .contains(
            "● level 99999", "… 99900 causes omitted", "● root cause", "disk", "trace_id=abc");
    assertThat(Reports.toLine(report)).startsWith("level 99999: ").endsWith("root cause: disk");
    assertThat(ReportJson.parse(Reports.toJson(report)).toString()).contains("disk", "abc");
    assertThat(report.find(Duration.class)).isPresent();
  }

  @Test
  void diamonds_doNotMultiply() {
    Throwable next = new IOException("bottom");
    for (int i = 0; i < 40; i++) {
      next =
          new ReportCollection()
              .add(new Report("left", next))
              .add(new Report("right", next))
              .context("both");
    }
    assertThat(Reports.render(next))
        .containsOnlyOnce("IOException: bottom\n")
        .doesNotContain("cycle", "omitted");
    assertThat(Reports.findAll(next, IOException.class)).hasSize(1);
  }

  @Test
  void anotherThread_mayChangeTheReportMeanwhile() throws Exception {
    List<Integer> changing = new ArrayList<>();
    Report report = new Report("top").attach("list", changing);
    AtomicBoolean done = new AtomicBoolean();
    Thread writer =
        new Thread(
            () -> {
              for (int i = 0; !done.get(); i++) {
                report.attach("n", i);
                changing.add(i);
                if (i < 200) {
                  report.addSuppressed(new IOException());
                } else if (i % 100 == 0) {
                  changing.clear();
                }
              }
            });
    writer.start();
    try {
      for (int i = 0; i < 50; i++) {
        assertThat(report.render()).contains("● top", "list: ");
        assertThat(ReportJson.parse(Reports.toJson(report)).at("/error/message").asString())
            .isEqualTo("top");
      }
    } finally {
      done.set(true);
      writer.join();
    }
  }

  @Test
  void userCode_runsUnderNoLock() throws Exception {
    List<Integer> held = new ArrayList<>();
    Supplier<String> probe =
        () -> {
          var threads = java.lang.management.ManagementFactory.getThreadMXBean();
          var self =
              threads.getThreadInfo(new long[] {Thread.currentThread().getId()}, true, true)[0];
          held.add(self.getLockedMonitors().length + self.getLockedSynchronizers().length);
          return "probed";
        };
    hooks.with(
        b ->
            b.reportCreationHook(r -> r.attach(probe.get()))
                .attachmentFormatter(Duration.class, d -> probe.get())
                .exceptionFormatter(Report.class, r -> probe.get()));
    Report report =
        new ReportCollection().context("x").attach(Attachment.lazy(probe)).attach(Duration.ZERO);
    assertThat(report.render() + Reports.toJson(report) + report.getSuppressed()[0].getMessage())
        .contains("probed");
    assertThat(held).hasSizeGreaterThan(5).containsOnly(0);
  }

  @Test
  void limits_cutAndSaySo() {
    hooks.with(
        b ->
            b.limit(Limit.VALUE_LENGTH, 32)
                .limit(Limit.ATTACHMENTS, 1)
                .limit(Limit.CHILDREN, 1)
                .limit(Limit.DEPTH, 3));
    Report chain = withStack(new Report("d"));
    for (String message : List.of("c", "b", "a")) {
      chain = withStack(chain.context(message));
    }
    Report top = withStack(new ReportCollection().add(chain).add(new IOException()).context("top"));
    assertThat(top.attach("x".repeat(40)).attach(2).render())
        .isEqualTo(
            """
         ● top
         ├ xxxxxxxxxxxxxxxx...[8 more characters]...xxxxxxxxxxxxxxxx
         ├ … 1 more attachment omitted
         │
         ├─ ● a
         │  ├ … 2 causes omitted
         │  │
         │  ● d
         │
         ╰─ … 1 more failure omitted\
        """);
  }

  @Test
  void aTreeTenTimesAsLarge_allocatesAboutTenTimesAsMuch() {
    assertThat((double) allocatedFor(90) / allocatedFor(9)).isBetween(5.0, 13.0);
  }

  private static long allocatedFor(int children) {
    ReportCollection all = new ReportCollection();
    for (int i = 0; i < children; i++) {
      all.add(new Report("child", new IOException("disk")).attach("n", i));
    }
    Report report = all.context("top");
    assertThat(report.render()).doesNotContain("omitted");
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(report.render()).isNotEmpty();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
