package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.internal.door.LoggedFailure;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Counts last as long as the process, so each test has a stack of its own. */
class RepeatsTest {
  @RegisterExtension final Installed installed = new Installed();

  private static String entry(Throwable failure) {
    return LoggedFailure.capture(failure)
        .inTrace(printed(failure))
        .replace(Reports.fingerprint(failure), "FP");
  }

  private static IOException failure(String method) {
    return withStack(new IOException("disk"), "shop.Repeats." + method + ":1", "shop.Api.get:2");
  }

  private void fold(String setting, String value) {
    installed.with(
        hooks -> hooks.settings(Map.of("rootcause.repeats", "fold", setting, value)::get));
  }

  @Test
  void byDefault_everyEntryIsWholeAndCounted() {
    String whole =
        """
        java.io.IOException: disk
        \tat shop.Repeats.whole(Repeats.java:1)
        \tat shop.Api.get(Api.java:2)
        \tSuppressed: dev.rootcause.ReportDetails: context of this failure
        \t\tat failure fingerprint=FP seen=%d
        """;

    assertThat(entry(failure("whole"))).isEqualTo(whole, 1);
    assertThat(Reports.render(failure("whole"))).doesNotContain("seen=");
    assertThat(entry(failure("whole"))).isEqualTo(whole, 2);
    assertThat(LoggedFailure.capture(failure("whole")).fields())
        .isEqualTo(
            Map.of(
                "rootcause.fingerprint",
                Reports.fingerprint(failure("whole")),
                "rootcause.seen",
                3L));
  }

  @Test
  void unknownWord_warnsAndFoldsNothing() {
    installed.with(hooks -> hooks.settings(Map.of("rootcause.repeats", "drop")::get));
    entry(failure("unknown"));

    assertThat(entry(failure("unknown"))).contains("\tat shop.Api.get");
    assertThat(installed.warnings())
        .containsExactly(
            "Unknown word \"drop\" in ROOTCAUSE_REPEATS (rootcause.repeats). Known words: full, fold");
  }

  @Test
  void fold_keepsEveryClassAndMessageAndItsOwnAttachments() {
    fold("rootcause.logs", "spans");
    entry(chain("o-1"));

    assertThat(entry(chain("o-2")))
        .isEqualTo(
            """
            java.lang.IllegalStateException: cannot ship o-2
            \tSuppressed: java.lang.RuntimeException
            \tCaused by: java.lang.Error: closed
            Caused by: dev.rootcause.Report: No stock
            Caused by: java.io.IOException: disk
            \tSuppressed: dev.rootcause.ReportDetails: context of this failure
            \t\tat failure fingerprint=FP seen=2
            \t\tat report No stock
            \t\tat value order: o-2
            \t\tat stack folded: a repeat within a minute
            """);
    assertThat(entry(failure("another"))).contains("\tat shop.Api.get", "seen=1");
  }

  private static Throwable chain(String order) {
    Report report = new Report("No stock", failure("chain")).attach("order", order);
    Throwable top = new IllegalStateException("cannot ship " + order, report);
    top.addSuppressed(new RuntimeException(null, new Error("closed")));
    return top;
  }

  @Test
  void fold_underTree_keepsOneFrameOfEach() {
    fold("rootcause.logs", "tree");

    assertThat(entry(failure("tree")))
        .isEqualTo(
            """
             ● java.io.IOException: disk
             ├ fingerprint=FP seen=1
             ╰ Stack trace
               │ at shop.Repeats.tree(Repeats.java:1)
               │ at shop.Api.get(Api.java:2)
               ╰─
            """);
    assertThat(entry(failure("tree")))
        .isEqualTo(
            """
             ● java.io.IOException: disk
             ├ at shop.Repeats.tree(Repeats.java:1)
             ├ fingerprint=FP seen=2
             ╰ stack folded: a repeat within a minute
            """);
  }

  @Test
  void fold_marksWhatALimitCuts() {
    fold("rootcause.limit.children", "1");
    IOException failure = failure("limit");
    for (int i = 0; i < 3; i++) {
      failure.addSuppressed(new Error("e" + i));
    }
    entry(failure);

    assertThat(entry(failure))
        .startsWith(
            """
            java.io.IOException: disk
            \tSuppressed: java.lang.Error: e0
            \t... 2 more exceptions omitted
            """);
  }

  @Test
  void fold_whereTheBlockLeavesNoRoom_keepsTheEntryWhole() {
    fold("rootcause.limit.output-bytes", "4096");
    entry(failure("large"));

    List<String> repeats =
        IntStream.range(1_900, 2_000)
            .mapToObj(length -> entry(withTwoNotes("n ".repeat(length / 2))))
            .toList();

    assertThat(repeats)
        .allSatisfy(entry -> assertThat(entry).contains("IOException: disk", "at value b: n n"))
        .anyMatch(entry -> entry.contains("stack folded"))
        .anyMatch(entry -> entry.contains("\tat shop.Api.get"));
  }

  private static Throwable withTwoNotes(String text) {
    ThrowingRunnable<IOException> fail =
        () -> {
          throw failure("large");
        };
    return catchThrowable(() -> ScopedNote.with("a", text, () -> ScopedNote.with("b", text, fail)));
  }
}
