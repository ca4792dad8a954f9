package dev.rootcause.jul;

import static dev.rootcause.testing.Traces.collectUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.Spans;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.ConsoleHandler;
import org.junit.jupiter.api.Test;

/** It keeps a logger's handlers, but lists its name only until the logger object is collected. */
class JbossLogManagerTest {
  static final class Program {
    public static void main(String[] args) throws InterruptedException {
      Logger.getLogger("").addHandler(new ConsoleHandler(new PatternFormatter("root %s%e")));
      Logger.getLogger("shop").addHandler(new ConsoleHandler(new PatternFormatter("shop %s%e")));
      Logger log = Logger.getLogger("shop.Payments");
      collectUntil(
          () ->
              Collections.disjoint(
                  Collections.list(LogManager.getLogManager().getLoggerNames()),
                  List.of("", "shop")));

      RootcauseJul.install();
      var tracing =
          SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
      Spans.inSpan(
          tracing.get("test").spanBuilder("charge"),
          () -> log.log(Level.SEVERE, "failed", new IOException()));
    }
  }

  @Test
  void handlersOfCollectedLoggers_showTheFirstException() {
    String output =
        Jvm.main(Program.class)
            .options("-Djava.util.logging.manager=org.jboss.logmanager.LogManager")
            .run()
            .out();

    assertThat(output.split("(?m)^(?=root failed)"))
        .hasSize(2)
        .allMatch(entry -> entry.contains("at span charge"));
  }
}
