package dev.rootcause.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.Hooks;
import jdk.jfr.FlightRecorder;
import org.junit.jupiter.api.Test;

class ProfilerTest {
  private static volatile long sink;

  private static void spin() {
    for (int i = 0; i < 20_000; i++) {
      sink = Long.toString(sink + i).hashCode();
    }
  }

  /** Profiles ever longer runs, until there are enough samples to judge by. */
  private static Profile profile() {
    for (int rounds = 200; ; rounds *= 2) {
      try (Profiler profiler = Profiler.start()) {
        for (int i = 0; i < rounds; i++) {
          spin();
        }
        Profile profile = profiler.stop();
        if (profile.samples() >= 30 || rounds > 20_000) {
          return profile;
        }
      }
    }
  }

  @Test
  void stop_givesFilteredStacksWhoseSharesAddUp() {
    Profile profile = profile();
    Profile.Stack top = profile.top(1).get(0);
    assertThat(top.frames())
        .map(StackTraceElement::getMethodName)
        .containsExactly("spin", "profile", "stop_givesFilteredStacksWhoseSharesAddUp");
    assertThat(top.share()).isEqualTo((double) top.count() / profile.samples());
    assertThat(
            profile.top(1_000).stream().mapToDouble(Profile.Stack::share).sum()
                + profile.hiddenShare())
        .isBetween(0.999, 1.001);
    assertThat(profile.toString())
        .contains("ProfilerTest.spin(ProfilerTest.java:", "wholly in hidden frames");
    assertThat(FlightRecorder.getFlightRecorder().getRecordings()).isEmpty();
  }

  @Test
  void hiddenShare_countsSamplesWithNoVisibleFrame() {
    try (Hooks hooks = Hooks.builder().hideFrames("dev.rootcause").install()) {
      Profile profile = profile();
      assertThat(profile.top(10)).isEmpty();
      assertThat(profile.hiddenShare()).isEqualTo(1);
    }
  }

  @Test
  void close_endsTheRecording() {
    Profiler profiler = Profiler.start();
    profiler.close();
    assertThat(FlightRecorder.getFlightRecorder().getRecordings()).isEmpty();
    assertThatThrownBy(profiler::stop).isInstanceOf(IllegalStateException.class);
  }
}
