package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.JdkTools;
import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shop.Entries;
import shop.Warming;

/** For the same throws, whatever is read from the stack must equal what a woven stub gives. */
class StackAgainstStubsIT {
  private static final Pattern ROW =
      Pattern.compile("at values in generated\\.(Case\\d+\\.m\\d)\\S+ (.*)");
  private static final Pattern VARIABLE = Pattern.compile("(?<![\\w\\[])([a-z]\\w*)=(\\S+)");
  private static final Pattern ZERO = Pattern.compile("null|false|0|0\\.0");

  @TempDir static Path folder;
  private static Map<String, String> ofStubs;

  @BeforeAll
  static void compileAndRunWoven() throws IOException {
    GeneratedLibrary.write(folder.resolve("sources"));
    JdkTools.compile(folder.resolve("sources"), "", folder.resolve("classes"));
    ofStubs =
        variablesOf(library(0).options(Agents.ROOTCAUSE, "-Drootcause.value-packages=generated"));
  }

  private static Jvm library(int runs) {
    return Jvm.main(Warming.class)
        .classPath("target/test-classes" + File.pathSeparator + folder.resolve("classes"))
        .options("-Drootcause.limit.carrier-bytes=16000", "-XX:-OmitStackTraceInFastThrow")
        .arguments(String.valueOf(GeneratedLibrary.CASES), String.valueOf(runs));
  }

  /** By the entry, the method and the variable's name. */
  private static Map<String, String> variablesOf(Jvm jvm) {
    Map<String, String> all = new TreeMap<>();
    String entry = "";
    for (String line : Entries.own(jvm.run().output()).lines().toList()) {
      entry = line.startsWith("== ") ? line : entry;
      Matcher row = ROW.matcher(line);
      if (row.find()) {
        for (Matcher each = VARIABLE.matcher(row.group(2)); each.find(); ) {
          all.put(entry + " " + row.group(1) + " " + each.group(1), each.group(2));
        }
      }
    }
    return all;
  }

  private static long zerosIn(Map<String, String> variables) {
    return variables.values().stream().filter(ZERO.asMatchPredicate()).count();
  }

  private static void assertTrue(Map<String, String> read) {
    assertThat(ofStubs).containsAllEntriesOf(read);
  }

  @Test
  void interpreted_hasWhatTheLinesUseButTheZerosThatItCannotProve() {
    Map<String, String> read = variablesOf(library(0).options(Agents.ROOTCAUSE));

    assertTrue(read);
    assertThat(read.size() - zerosIn(read))
        .isGreaterThan((ofStubs.size() - zerosIn(ofStubs)) * 4 / 5)
        .isGreaterThan(1_500);
    assertThat(zerosIn(read)).isBetween(20L, zerosIn(ofStubs) - 20);
  }

  @ParameterizedTest(name = "up to level {0}, on JDK 25: {1}")
  @CsvSource({"1, false", "4, false", "1, true", "4, true"})
  void compiled_hasFewerAndNoFalseOnes(int level, boolean onJdk25) {
    Jvm jvm =
        library(2_000)
            .options(
                Agents.ROOTCAUSE,
                "-XX:TieredStopAtLevel=" + level,
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=BackgroundCompilation,generated.*::*,false",
                "-XX:CompileCommand=CompileThresholdScaling,generated.*::*,0.05");
    Map<String, String> read = variablesOf(onJdk25 ? jvm.home(Jdk25.home()) : jvm);

    assertTrue(read);
    assertThat((long) read.size()).isBetween(200L, (ofStubs.size() - zerosIn(ofStubs)) * 3 / 4);
  }

  private static void assertOnlyUnchangedArguments(Map<String, String> read) {
    assertTrue(read);
    assertThat(read.keySet())
        .hasSizeGreaterThan(300)
        .allMatch(key -> key.matches(".* (seed|fails|wide|text)"));
  }

  @Test
  void besideJacoco_hasOnlyTheArguments() {
    String jacoco =
        "-javaagent:target/org.jacoco.agent-runtime.jar=includes=generated.*,output=none";

    assertOnlyUnchangedArguments(variablesOf(library(0).options(jacoco, Agents.ROOTCAUSE)));
  }

  @Test
  void besideOpenTelemetry_hasOnlyTheArgumentsOfWhatItTraces() {
    String methods =
        IntStream.range(0, GeneratedLibrary.CASES)
            .mapToObj(i -> "generated.Case" + i + "[m0,m1,m2]")
            .collect(Collectors.joining(";"));
    Jvm jvm = Agent.quiet(library(0).options(Agents.ROOTCAUSE));

    assertOnlyUnchangedArguments(
        variablesOf(jvm.options("-Dotel.instrumentation.methods.include=" + methods)));
  }
}
