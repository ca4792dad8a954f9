package dev.rootcause.logback;

import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import dev.rootcause.Report;
import dev.rootcause.ScopedNote;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootcauseConverterTest extends Fixture {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void report_printsAsATreeOnceBehindAnAsyncAppender(boolean installed) throws Exception {
    if (installed) {
      RootcauseLogback.install(context);
    }
    configure("%msg%n%rootcause", "");
    Report report = new Report("no stock", new IOException("disk")).attach("sku", "A-1");
    log.error("failed", report);
    log.info("fine");
    String tree = report.render().replace("sku: ", "fingerprint=ID seen=N\n ├ sku: ");
    assertThat(withoutIdentity(file())).isEqualTo("failed\n" + tree + "\nfine\n");
  }

  @Test
  void plainException_takesOptions() throws Exception {
    configure("%msg%n%rootcause{ascii, no-values}", "");
    log.error("failed", withStack(new IOException("disk")));
    assertThat(file()).startsWith("failed\n * java.io.IOException\n").doesNotContain("disk");
  }

  @Test
  void asyncAppender_printsWhatWasTrueAtTheLoggingCall() throws Exception {
    configure("%msg%n%rootcause", "");
    CompletableFuture<FilterReply> gate = new CompletableFuture<>();
    ((AsyncAppender) root.getAppender("async"))
        .getAppender("file")
        .addFilter(
            new Filter<>() {
              @Override
              public FilterReply decide(ILoggingEvent event) {
                return gate.join();
              }
            });
    StringBuilder state = new StringBuilder("before");
    log.error("failed", new Report("no stock").attach("state", state));
    Throwable plain =
        catchThrowable(() -> ScopedNote.with("user", "alice", () -> Integer.parseInt("two")));
    inOrder("o-9", () -> log.error("failed", plain));
    state.replace(0, 6, "after");
    gate.complete(FilterReply.NEUTRAL);
    assertThat(file()).contains("state: before", "user: alice", span("o-9"));
  }

  @Test
  void converterAlone_leavesOtherAppendersAsTheyWere() throws Exception {
    configure("%msg%n%rootcause", "");
    var other = append(root, "%msg%n");
    inOrder("o-9", () -> log.error("failed", withStack(new IOException("disk"))));
    assertThat(other.toString(UTF_8)).isEqualTo("failed\njava.io.IOException: disk\n");
    assertThat(file()).containsOnlyOnce(span("o-9"));
  }

  @Test
  void installationClosed_converterStillCapturesAtTheCall() throws Exception {
    configure("%msg%n%rootcause", "");
    RootcauseLogback.install(context).close();
    inOrder("o-9", () -> log.error("failed", new IOException("disk")));
    assertThat(file()).containsOnlyOnce(span("o-9"));
  }
}
