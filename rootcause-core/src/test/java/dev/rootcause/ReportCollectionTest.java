package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.render.ReportNode;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportCollectionTest {
  @Test
  void context_exposesEachFailureOnce() {
    IOException first = new IOException("first");
    IOException second = new IOException("second");
    Report report =
        new ReportCollection().add(first).add(null).add(second).add(first).context("all");
    assertThat(report.getCause()).isSameAs(first);
    assertThat(report.getSuppressed()).containsOnlyOnce(second).doesNotContain(first);
    assertThat(Reports.toLine(report)).isEqualTo("all: first (and 2 more failures)");
  }

  @Test
  void empty_givesALeaf() {
    ReportCollection none = new ReportCollection();
    assertThat(none.isEmpty()).isTrue();
    assertThat(none.context("nothing")).hasNoCause().hasNoSuppressedExceptions();
  }

  @Test
  void collector_countsAParallelStream() {
    ReportCollection all =
        IntStream.range(0, 5_000)
            .parallel()
            .mapToObj(i -> new IOException("n" + i))
            .collect(ReportCollection.collector());
    assertThat(all.size()).isEqualTo(5_000);
    ReportNode tree = Reports.tree(all.context("batch"));
    assertThat(tree.children()).hasSize(100);
    assertThat(tree.children().get(99).message()).contains("n99");
    assertThat(tree.omittedChildren()).isEqualTo(4_900);
  }

  @Test
  void aMillionFailuresFromFourThreads_fitASmallHeap() {
    assertThat(Jvm.main(Million.class).options("-Xmx32m").run().output())
        .contains("… 999900 more failures omitted", "\tat ... 999900 more failures omitted");
  }

  static final class Million {
    public static void main(String[] args) throws Exception {
      ReportCollection all = new ReportCollection();
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        threads.add(
            new Thread(() -> IntStream.range(0, 250_000).forEach(n -> all.add(new IOException()))));
        threads.get(i).start();
      }
      for (Thread thread : threads) {
        thread.join();
      }
      Report report = all.context("batch");
      System.out.println(report.render() + printed(report));
    }
  }
}
