package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import java.io.File;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  static final class Main {
    public static void main(String[] args) {
      Reports.print(withStack(new Report("café")).attach("n", 1));
    }
  }

  @Test
  void pipe_getsPlainUnicode() {
    assertThat(Jvm.main(Main.class).run().err()).isEqualTo(" ● café\n ╰ n: 1\n");
  }

  @Test
  void cLocale_getsAsciiWithoutQuestionMarks() {
    String expected = " * caf\\u00e9\n ` n: 1\n";
    assertThat(Jvm.main(Main.class).env("LC_ALL", "C").run().err()).isEqualTo(expected);
    assertThat(Jvm.main(Main.class).env("LC_ALL", "C").home(Jdk25.home()).run().err())
        .isEqualTo(expected);
  }

  @Test
  void terminal_getsColorUnlessNoColor() {
    Assumptions.assumeTrue(
        new File("/usr/bin/script").canExecute() && new File("/proc").exists(),
        "needs script(1) on Linux");
    Jvm jvm = Jvm.main(Main.class).env("TERM", "xterm");
    assertThat(onTerminal(jvm)).contains("\u001b[1mcafé");
    assertThat(onTerminal(jvm.env("NO_COLOR", "1"))).contains("● café").doesNotContain("\u001b");
  }

  private static String onTerminal(Jvm jvm) {
    ProcessBuilder process = jvm.process();
    String command =
        process.command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    return Jvm.run(process.command("/usr/bin/script", "-qec", command, "/dev/null")).output();
  }
}
