package examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manual says that an example prints is what it prints, run as the manual runs it. */
class ManualIT {
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(?s)`(\\w+\\.[A-Z]\\w+)`,? (prints|prints this tree|begins with|the \\w+ has):\n\n```text\n(.*?)```");

  private static Jvm underTheAgent(String example) {
    return Jvm.program(example).options("-javaagent:" + System.getProperty("agent.jar"));
  }

  /**
   * Ids, hashes and times vary, and each JDK has its own frames and its own numbers for lambdas.
   */
  private static String stable(String text) {
    return text.replaceAll("(?m)^rootcause: Rootcause is active.*\\n|^.*\\bat java\\..*\\n", "")
        .replaceAll("trace_id=\\p{XDigit}{32}|#\\p{XDigit}{8}|<?\\d+ (ms|frames? hidden)", "?")
        // What the stack lacks depends on the JIT and the collector.
        .replaceAll("(values missing in org.h2:).*", "$1")
        .replaceAll("\\$\\d+\\(", "(");
  }

  static List<Arguments> outputs() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (Path page : DocsTest.pages()) {
      OUTPUT
          .matcher(Files.readString(page))
          .results()
          .forEach(it -> all.add(Arguments.of(it.group(1), it.group(2), it.group(3))));
    }
    assertThat(all).hasSizeGreaterThan(10);
    return all;
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("outputs")
  void example_printsWhatTheManualShows(String example, String how, String shown) {
    Jvm.Result result = underTheAgent(example).run();
    String printed = stable(result.out() + result.err());

    if (how.equals("prints")) {
      assertThat(printed).isEqualTo(stable(shown));
    } else {
      assertThat(printed).contains(stable(shown));
    }
  }

  @Test
  void readme_showsHowTheTreeBeginsUnderLeafs() {
    String shown = Project.read("README.md").split("(?= ● Checkout failed)| \\.\\.\\.\n```", -1)[1];

    assertThat(stable(underTheAgent("shop.Demo").env("ROOTCAUSE_TRACING", "leafs").run().err()))
        .startsWith(stable(shown));
  }

  @Test
  void rollout_showsTheOrderMaskedAndThenOpened() {
    for (String keys : List.of("", "id,country")) {
      Jvm masked =
          underTheAgent("first.Shipping")
              .options("-Drootcause.values=masked", "-Drootcause.show-keys=" + keys);
      String line =
          masked.run().err().lines().filter(it -> it.contains("at values in")).findFirst().get();

      assertThat(stable(Project.read("docs/production.md"))).contains(stable(line.strip()));
    }
  }
}
