package dev.rootcause.cli;

import dev.rootcause.testing.Project;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts that the tests' logs are made of. */
final class Samples {
  static final String HEAD = "2026-03-01 09:00:00.000 ERROR shop.Api - Request failed\n";
  static final String NO_RATE =
      trace("java.lang.IllegalStateException: No rate", "shop.Prices.rate", "shop.Api.get");

  private Samples() {}

  static String resource(String name) {
    return Project.read("rootcause-cli/src/test/resources/" + name);
  }

  /** Takes the frames as classes and methods, the innermost first. */
  static String trace(String heading, String... methods) {
    return Stream.of(methods)
        .map(method -> "\tat " + method + "(Source.java:7)\n")
        .collect(Collectors.joining("", heading + "\n", ""));
  }

  static String block(String... rows) {
    return Stream.of(rows)
        .map(row -> "\t\tat " + row + "\n")
        .collect(
            Collectors.joining(
                "", "\tSuppressed: dev.rootcause.ReportDetails: context of this failure\n", ""));
  }

  static String repeat(int times, IntFunction<String> entry) {
    return IntStream.range(0, times).mapToObj(entry).collect(Collectors.joining());
  }

  static String eachLine(String log, String prefix) {
    return log.lines().map(line -> prefix + line + "\n").collect(Collectors.joining());
  }
}
