package dev.rootcause.logback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** An appender drops what is logged from inside it, and each of our warnings is given once. */
class WarningTest {
  static final class Program {
    public static void main(String[] args) {
      Hooks.builder()
          .redaction(Redaction.defaults().rewrite((key, value) -> Integer.parseInt(key)))
          .attachmentFormatter(BitSet.class, value -> "bit " + value.get(-1))
          .install();
      RootcauseLogback.install();
      var log = LoggerFactory.getLogger("shop");
      Report above = new Report("above", new IOException()).attach(Map.of("sku", "A-1"));
      log.error("inside our capture", above.getCause());
      log.error(
          "inside the appender {}",
          new Object() {
            @Override
            public String toString() {
              return new Report("x").attach(new BitSet()).render();
            }
          });
    }
  }

  @Test
  void usersCodeThatFirstFailsInsideALoggingCall_isWarnedOfOnce() {
    assertThat(Jvm.main(Program.class).run().output())
        .containsOnlyOnce("Redacting a value failed")
        .containsOnlyOnce("The function given for java.util.BitSet failed");
  }
}
