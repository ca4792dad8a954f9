package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoIT {
  /** As the README's first command runs it. */
  private static Jvm demo() {
    return Jvm.main(Demo.class).options("-javaagent:" + System.getProperty("agent.jar"));
  }

  private static List<String> blocks(String output) {
    return output
        .lines()
        .filter(line -> line.matches(" (● [^:]*|. Tracing spans|. Stack trace).*"))
        .map(line -> line.substring(3).replaceAll("\\..*", ""))
        .toList();
  }

  /** Trace ids are random, and each JDK has its own frames and its own numbers for lambdas. */
  private static String stable(String output) {
    return output
        .replaceFirst("^rootcause: Rootcause is active.*\\n", "")
        .replaceAll("trace_id=\\p{XDigit}{32}", "trace_id")
        .replaceAll("\\d+ frames hidden", "frames hidden")
        // What the stack lacks depends on the JIT and the collector.
        .replaceAll("(values missing in org.h2:).*", "$1")
        .replaceAll("\\$\\d+\\(", "(");
  }

  @Test
  void demo_printsWhatTheGuideShows() {
    Jvm.Result result = demo().run();
    assertThat(blocks(result.output()))
        .containsExactly(
            "Checkout failed",
            "Tracing spans",
            "Cannot reserve stock",
            "Tracing spans",
            "org",
            "Stack trace");
    assertThat(result.out()).isEqualToIgnoringNewLines("The shop answered 500");
    assertThat(stable(Project.read("docs/guide.md"))).contains(stable(result.err()));
  }

  @Test
  void leafs_leavesTheSpansOnTheLeafAlone() {
    assertThat(blocks(demo().env("ROOTCAUSE_TRACING", "leafs").run().output()))
        .containsExactly(
            "Checkout failed", "Cannot reserve stock", "Tracing spans", "org", "Stack trace");
  }

  @Test
  void picture_showsWhatTheDemoPrints() {
    String text =
        Project.read("docs/demo.svg")
            .replaceAll("<[^>]*>", "")
            .replace("&lt;", "<")
            .replace("&amp;", "&");
    assertThat(stable(text)).contains(stable(demo().run().err()));
  }
}
