package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that the agent of each release wrote for one program. Never regenerate them. */
class StoredLogsTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.4.0", "0.5.0"})
  void log_isReadWhole(String release) {
    String log = Samples.resource("format-1/" + release + "/agent.log");
    List<String> ours =
        log.lines().filter(line -> line.startsWith("\t\tat ")).map(String::strip).toList();

    assertThat(Run.json(log).get("groups")).hasSize(2);
    assertThat(Run.json(log).get("unreadable").asInt()).isZero();
    assertThat(ours).hasSizeGreaterThan(7);
    assertThat(Run.text(log, "--find", "depot")).contains(ours);
  }
}
