package dev.rootcause.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.output.Failure;
import dev.rootcause.testing.FailureLines;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does the writer's rounds on the test's own thread, with a clock that the test sets. */
class BacklogTest {
  private long now;
  private Path file;
  private Backlog backlog;

  @BeforeEach
  void open(@TempDir Path folder) {
    file = folder.resolve("logs/failures");
    backlog = new Backlog(new Disk(file, Disk.MAX_BYTES), () -> now);
  }

  private Throwable thrown(Throwable exception) {
    backlog.add(exception, new Thrown(exception, null, List.of()));
    return exception;
  }

  private void log(Throwable exception) {
    assertThat(backlog.waiting.logged(exception, null)).isFalse();
    backlog.add(new Line(Failure.assemble(exception, Request.JSON), true, Instant.now(), "main"));
  }

  private long total(String text) throws IOException {
    return FailureLines.with(file, text).stream()
        .mapToLong(line -> ReportJson.parse(line).path("count").asLong(1))
        .sum();
  }

  @Test
  void failure_getsItsLineOnceItHasLainStill() throws IOException {
    thrown(new IllegalStateException("swallowed"));
    Throwable late = thrown(new IllegalArgumentException("late"));
    now += Waiting.MILLIS - 1;
    backlog.round(false);
    assertThat(file).isEmptyFile();

    log(late);
    now += 1;
    backlog.round(false);
    assertThat(FailureLines.with(file, "swallowed"))
        .singleElement()
        .asString()
        .contains("\"logged\":false");
    assertThat(FailureLines.with(file, "\"late\""))
        .singleElement()
        .asString()
        .contains("\"logged\":true");
    now += Waiting.MILLIS;
    backlog.round(false);
    assertThat(backlog.isDone()).isTrue();
  }

  @Test
  void storm_isCountedExactlyAndCostsARareFailureNothing() throws IOException {
    Throwable rare = thrown(new IllegalArgumentException("logged after the storm"));
    thrown(new ArithmeticException("rare"));
    for (int i = 0; i < 3 * Waiting.MAX_WAITING; i++) {
      thrown(new IllegalStateException("storm"));
    }
    log(rare);
    backlog.round(true);

    assertThat(total("IllegalStateException")).isEqualTo(3 * Waiting.MAX_WAITING);
    assertThat(FailureLines.with(file, "\"storm\"")).hasSizeBetween(1, Share.LINES);
    assertThat(FailureLines.with(file, "\"rare\"")).hasSize(1);
    assertThat(FailureLines.with(file, "IllegalArgumentException"))
        .singleElement()
        .asString()
        .contains("\"logged\":true");
  }

  @Test
  void stormThatLasts_getsOneLineAMinuteUntilItEnds() throws IOException {
    int[] inEachMinute = {30, 30, 1, 5};
    int[] lines = new int[inEachMinute.length];
    for (int minute = 0; minute < lines.length; minute++, now += 60_000) {
      for (int i = 0; i < inEachMinute[minute]; i++) {
        log(new IllegalStateException("minute " + minute));
      }
      backlog.round(true);
      lines[minute] = FailureLines.with(file, "minute " + minute).size();
    }

    assertThat(lines).containsExactly(Share.LINES, 1, 1, 5);
    assertThat(total("")).isEqualTo(66);
  }

  @Test
  void placeThatSwallowsForManyCallers_hasOneShareAndALineForEachFingerprint() throws IOException {
    for (int caller = 0; caller < 5; caller++) {
      for (int i = 0; i < Share.LINES; i++) {
        Throwable cause = new IllegalStateException("probe");
        cause.setStackTrace(
            new StackTraceElement[] {
              new StackTraceElement("shop.Dates", "isDate", "Dates.java", 9),
              new StackTraceElement("shop.Urls", "caller" + caller, "Urls.java", 3)
            });
        thrown(new IllegalArgumentException(cause));
      }
      backlog.round(true);
    }

    assertThat(FailureLines.with(file, "probe")).hasSize(Share.LINES + 4);
    assertThat(total("{\"type\":\"java.lang.IllegalArgumentException")).isEqualTo(5 * Share.LINES);
  }

  @Test
  void whatCouldNotBeWritten_isCountedWhenTheDiskWorksAgain() throws IOException {
    Path obstacle = Files.createFile(file.getParent());
    log(new IllegalStateException());
    backlog.round(true);
    assertThat(backlog.isDone()).isFalse();

    Files.delete(obstacle);
    backlog.round(true);
    assertThat(FailureLines.with(file, "")).singleElement().asString().contains("\"count\":1");
  }
}
