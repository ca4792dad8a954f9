package dev.rootcause.logback;

import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.rootcause.LogEvents;
import dev.rootcause.Report;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Counts last as long as the process, so each test has a stack of its own. */
class RepeatsTest extends Fixture {
  private static IOException failure(String method) {
    return withStack(new IOException("disk"), "shop.Repeats." + method + ":1");
  }

  private static List<String> counts(String log) {
    return log.lines()
        .filter(line -> line.contains("seen="))
        .map(line -> line.replaceAll(".*seen=\"?(\\d+).*", "$1"))
        .toList();
  }

  @Test
  void twoAppendersAndTheFields_countOneCallOnce() {
    RootcauseLogback.install(context);
    var stack = append(log, "%ex");
    var pairs = append(root, "%kvp%n%nopex");
    IOException shared = failure("count");

    LogEvents.withFields(log.atError(), shared).log("failed");
    LogEvents.withFields(log.atError(), shared).log("failed");
    log.error("failed", shared);
    LogEvents.withFields(log.atError(), shared).log("failed");

    assertThat(counts(stack.toString(UTF_8))).containsExactly("1", "2", "3", "4");
    assertThat(counts(pairs.toString(UTF_8))).containsExactly("1", "2", "4");
  }

  private void logChain(String method, String order) {
    inOrder(
        order,
        () -> {
          Report report = new Report("No stock", failure(method)).attach("sku", "A-1");
          Throwable top = new IllegalStateException("cannot ship " + order, report);
          top.addSuppressed(new RuntimeException("closing", new Error("closed")));
          log.error("failed " + order, top);
        });
  }

  @Test
  void fold_dropsOnlyTheFramesAndNoEntry() throws Exception {
    set("rootcause.repeats", "fold");
    RootcauseLogback.install(context);
    configure("@%msg%n", "");
    for (int i = 1; i <= 50; i++) {
      logChain("text", "o-" + i);
    }

    String[] entries = file().replaceAll("\\p{XDigit}{16,}", "ID").substring(1).split("@", -1);
    assertThat(entries).hasSize(50);
    assertThat(entries[0]).contains("\tat shop.Repeats.text").doesNotContain("folded");
    for (int i = 2; i <= 50; i++) {
      assertThat(entries[i - 1])
          .isEqualTo(
              """
              failed o-%d
              java.lang.IllegalStateException: cannot ship o-%1$d
              \tSuppressed: java.lang.RuntimeException: closing
              \tCaused by: java.lang.Error: closed
              Caused by: dev.rootcause.Report: No stock
              Caused by: java.io.IOException: disk
              \tSuppressed: dev.rootcause.ReportDetails: context of this failure
              \t\tat trace trace_id=ID
              \t\tat failure fingerprint=ID seen=%1$d
              \t\tat report No stock
              \t\tat value sku: A-1
              \t\tat spans:
              \t\tat span charge{order.id="o-%1$d"}
              \t\tat stack folded: a repeat within a minute
              """,
              i);
    }
  }

  @Test
  void fold_reachesAnEncoderThatListsFramesItself() {
    set("rootcause.repeats", "fold");
    RootcauseLogback.install(context);
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    root.addAppender(events);
    logChain("json", "o-1");
    logChain("json", "o-2");

    JsonEncoder encoder = new JsonEncoder();
    assertThat(new String(encoder.encode(events.list.get(0)), UTF_8)).contains("shop.Repeats");
    assertThat(new String(encoder.encode(events.list.get(1)), UTF_8))
        .contains("cannot ship o-2", "closing", "java.lang.Error", "No stock", "sku: A-1", "disk")
        .contains("seen=2", "stack folded")
        .doesNotContain("methodName");
  }

  @Test
  void fold_stillMarksACycle() {
    set("rootcause.repeats", "fold");
    RootcauseLogback.install(context);
    IOException failure = failure("cycle");
    failure.initCause(
        withStack(new IllegalStateException("inner", failure), "shop.Repeats.inner:1"));
    log.error("failed", failure);
    var out = append(root, "%ex");
    log.error("failed", failure);

    assertThat(out.toString(UTF_8))
        .contains("Caused by: java.lang.IllegalStateException: inner\n\tSuppressed: ")
        .containsOnlyOnce("at stack folded")
        .endsWith("Caused by: [CIRCULAR REFERENCE: java.io.IOException: disk]\n");
  }
}
