package dev.rootcause;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  static final class Installs {
    public static void main(String[] args) {
      Hooks.Builder builder =
          Hooks.builder()
              .reportCreationHook(report -> called())
              .attachmentFormatter(Object.class, value -> called())
              .redaction(Redaction.defaults().rewrite((key, value) -> called()));
      if (args.length > 0) {
        builder.exceptionFormatter(Throwable.class, e -> called());
      }
      builder.install();
      System.out.println("INSTALLED");
    }

    private static String called() {
      System.out.println("CALLED");
      return "";
    }
  }

  @Test
  void install_loadsTheRenderer_andCallsNoUserCode() {
    assertThat(Jvm.main(Installs.class).options("-verbose:class").run().output())
        .containsSubsequence("door.sources.RowText", "INSTALLED")
        .doesNotContain("CALLED");
  }

  @Test
  void install_withAnExceptionFormatter_doesNotCallIt() {
    assertThat(Jvm.main(Installs.class).arguments("formatter").run().output())
        .contains("INSTALLED")
        .doesNotContain("CALLED");
  }
}
