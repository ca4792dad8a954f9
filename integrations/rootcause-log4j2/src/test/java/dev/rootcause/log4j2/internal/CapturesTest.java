package dev.rootcause.log4j2.internal;

import static dev.rootcause.testing.Traces.collectUntil;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.List;
import org.junit.jupiter.api.Test;

class CapturesTest {
  private final Captures captures = new Captures();
  private final Throwable shared = new IllegalStateException();

  private Capture add(Throwable thrown, long thread, long start, long end) {
    Capture capture =
        new Capture(thrown, thread, start, end, LoggedFailure.late(thrown, List.of()), List.of());
    captures.add(capture);
    return capture;
  }

  @Test
  void find_givesTheThreadsLastCaptureBeforeTheEvent() {
    Capture first = add(shared, 1, 10, 11);
    add(shared, 2, 10, 12);
    add(shared, 1, 12, 13);
    assertThat(captures.find(shared, 1, 12)).isSameAs(first);
    assertThat(captures.find(shared, 1, 10)).isNull();
  }

  @Test
  void find_withholdsWhenACoarseClockCannotTellTwoCallsApart() {
    Capture only = add(shared, 1, 10, 10);
    assertThat(captures.find(shared, 1, 10)).isSameAs(only);
    add(shared, 1, 10, 10);
    assertThat(captures.find(shared, 1, 10)).isNull();
  }

  @Test
  void add_dropsTheOldestPastTheLimit() {
    add(shared, 1, 10, 11);
    for (int i = 0; i < Captures.MAX_COUNT; i++) {
      add(shared, 2, 10, 11);
    }
    assertThat(captures.find(shared, 1, 12)).isNull();
  }

  @Test
  void capture_doesNotKeepItsExceptionAlive() throws InterruptedException {
    Capture capture = add(new IllegalStateException(), 1, 10, 11);
    collectUntil(() -> capture.refersTo(null));
  }
}
