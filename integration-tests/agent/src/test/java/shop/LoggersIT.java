package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoggersIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyEntry_showsItsOwnRequestOnce(boolean newest) throws Exception {
    try (OtlpReceiver receiver = new OtlpReceiver()) {
      Jvm jvm =
          Jvm.main(EveryLogger.class)
              .classPath(Jvm.otherLibraries())
              .arguments(dir.toString())
              .options(Agent.EXTENSION)
              .env("ROOTCAUSE_HIDE_KEYS", "user.email");
      if (newest) {
        jvm.home(Jdk25.home())
            .options(
                "-Dotel.instrumentation.common.v3-preview=true",
                "-Dlog4j2.contextSelector=org.apache.logging.log4j.core.async.AsyncLoggerContextSelector");
      }

      assertThat(Agent.exportingTo(receiver, jvm).run().output())
          .doesNotContainPattern("otel.javaagent.*] (WARN|ERROR)");

      try (Stream<Path> files = Files.list(dir)) {
        assertThat(files).hasSize(13).allSatisfy(LoggersIT::assertEachEntry);
      }
      for (String logger : EveryLogger.NAMES) {
        assertThat(receiver.awaitRecords("rootcause.span.logger", logger, EveryLogger.REQUESTS))
            .allSatisfy(
                record ->
                    assertThat(record)
                        .containsEntry("rootcause.span.user_email", "[redacted]")
                        .containsEntry("rootcause.trace_exported", false)
                        .containsEntry(
                            "rootcause.spans",
                            (Long) record.get("rootcause.span.order") % 2 == 0
                                ? List.of("request")
                                : List.of("charge", "request")));
      }
    }
  }

  private static void assertEachEntry(Path file) throws IOException {
    String log = Files.readString(file);
    List<String> entries =
        log.startsWith("{")
            ? log.lines().toList()
            : List.of(log.split("(?=order-\\d+-failed)", -1));
    assertThat(log).as("%s", file).contains("all done").doesNotContain("hunter2");
    for (int order = 0; order < EveryLogger.REQUESTS; order++) {
      String message = "order-" + order + "-failed";
      assertThat(entries)
          .filteredOn(entry -> entry.contains(message))
          .singleElement()
          .asString()
          .as("%s", file)
          .containsOnlyOnce("context of this failure")
          .contains(
              " order=" + order + " ",
              order % 2 == 0 ? "where it was logged" : "where it was thrown");
    }
  }
}
