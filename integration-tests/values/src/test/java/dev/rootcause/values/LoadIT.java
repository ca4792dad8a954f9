package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import shop.Load;

class LoadIT {
  private static List<String> lines;

  @BeforeAll
  static void run() {
    // Only the optimizing compiler preallocates exceptions.
    lines =
        Jvm.main(Load.class)
            .classPath(Jvm.otherLibraries())
            .options(
                Agents.ROOTCAUSE,
                "-XX:TieredStopAtLevel=4",
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0")
            .run()
            .output()
            .lines()
            .toList();
  }

  @Test
  void stackOverflow_staysTheApplicationsAndHasValues() {
    assertThat(lines)
        .contains("overflow: java.lang.StackOverflowError true false")
        .noneMatch(line -> line.contains("ASSERTION FAILED"));
  }

  @Test
  void controlFlowThroughTheSameFrame_leavesARareFailureItsValues() {
    assertThat(lines).contains("rare: true true false");
  }

  @Test
  void gateway_hasAnnotationsThatThisJvmKnows() {
    assertThat(lines)
        .contains(
            "not inlined: [[@jdk.internal.vm.annotation.DontInline()]]",
            "stable: [@jdk.internal.vm.annotation.Stable()]");
  }

  @Test
  void storm_hasEachFailuresOwnValuesOrSaysWhyNot() {
    assertThat(lines).contains("storm: 1000", "together: 200");
  }

  @Test
  void sharedExceptions_passNoOtherThrowsValuesOff() {
    assertThat(lines).contains("shared: 1000", "preallocated: 0");
  }

  @Test
  void exceptionsThatAreKept_doNotKeepTheirValues() {
    String start = "bytes for each exception: ";
    // The values of one take 6,000.
    assertThat(lines)
        .filteredOn(line -> line.startsWith(start))
        .map(line -> Integer.valueOf(line.substring(start.length())))
        .singleElement()
        .matches(bytes -> bytes < 2_500);
  }

  @Test
  void recordedObjectsAndTheirLoader_areCollected() {
    assertThat(lines).contains("plugin: true", "collected: [true, true]");
  }
}
