package dev.rootcause.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CallTreeTest {
  private static void page() {
    header();
    for (int i = 0; i < 3; i++) {
      query();
    }
  }

  private static void header() {
    query();
  }

  private static void query() {
    CallTree.leaf();
  }

  private static String methods(Object tree) {
    return tree.toString().replaceAll("dev[\\w.]*Test\\.|\\(\\S+\\)|\\$[\\w$]*", "");
  }

  @Test
  void root_mergesItsLeavesAndNothingAboveIt() {
    query();
    CallTree tree = CallTree.root(CallTreeTest::page);
    query();
    assertThat(methods(tree) + "\n")
        .isEqualTo(
            """
         ● 4 leaves
         ├─ at page
         │  at header
         │  at query
         ╰─ at page x3
            at query
        """);
    assertThat(tree.leaves()).hasSize(4);
    assertThat(tree.leaves().get(0))
        .map(StackTraceElement::getMethodName)
        .containsExactly("query", "header", "page");
  }

  @Test
  void roots_nestAndReturnValues() {
    CallTree.Result<CallTree> outer =
        CallTree.rootWithValue(() -> CallTree.root(CallTreeTest::query));
    assertThat(methods(outer.value())).isEqualTo(" ● 1 leaf\n ╰─ at query");
    assertThat(methods(outer.tree())).isEqualTo(" ● 1 leaf\n ╰─ at lambda\n    at query");
  }

  private static void handOver() {
    CompletableFuture.runAsync(CallTree.carry(CallTreeTest::query)).join();
    CompletableFuture.runAsync(CallTreeTest::header).join();
  }

  @Test
  void carry_hangsAnotherThreadsLeavesUnderItsCaller() {
    assertThat(methods(CallTree.root(CallTreeTest::handOver)))
        .isEqualTo(" ● 1 leaf\n ╰─ at handOver\n    at query");
  }

  @Test
  void failingRoot_endsAllTheSame() {
    CallTree outer =
        CallTree.root(
            () -> {
              assertThatThrownBy(() -> CallTree.rootWithValue(() -> Integer.parseInt("two")))
                  .isInstanceOf(NumberFormatException.class);
              query();
            });
    assertThat(methods(outer)).isEqualTo(" ● 1 leaf\n ╰─ at lambda\n    at query");
  }
}
