package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Runs failing tests through Surefire, in copies of their projects, so that no report of theirs
 * passes for ours.
 */
class FailingTestsIT {
  private static final String BLOCK = "ReportDetails: context of this failure";

  @TempDir static Path folder;
  private static List<Run> runs;
  private static Run example;

  /** The console, and the text in the XML report of each test by its name. */
  private record Run(String console, Map<String, String> tests) {}

  @BeforeAll
  static void run() throws Exception {
    example = maven(Project.file("examples/tests"), "example");
    Path cases = Path.of("src/runners");
    Run six =
        maven(
            cases,
            "six",
            "-Djunit.version=6.1.3",
            "-Dtest=JupiterTest",
            "-Djunit.jupiter.execution.parallel.enabled=true",
            "-Djunit.jupiter.execution.parallel.mode.default=concurrent");
    Run older = maven(cases, "providers", "-Pproviders");
    older.tests().putAll(six.tests());
    runs =
        List.of(maven(cases, "platform"), new Run(six.console() + older.console(), older.tests()));
  }

  private static Run maven(Path project, String name, String... options) throws Exception {
    Path copy = Files.createDirectory(folder.resolve(name));
    Files.copy(project.resolve("pom.xml"), copy.resolve("pom.xml"));
    try (Stream<Path> files = Files.walk(project.resolve("src"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(project.relativize(file)));
      }
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(
                        System.getProperty("maven.home"),
                        "bin",
                        File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                    .toString(),
                "-B",
                "-ntp",
                "test",
                "-Dmaven.repo.local=" + Path.of("target/repository").toAbsolutePath(),
                "-Dmaven.test.failure.ignore"));
    if (Files.exists(Path.of(System.getProperty("maven.settings")))) {
      command.addAll(List.of("-s", System.getProperty("maven.settings")));
    }
    command.addAll(List.of(options));
    ProcessBuilder maven = new ProcessBuilder(command).directory(copy.toFile());
    maven
        .environment()
        .put(
            "MAVEN_OPTS",
            System.getenv().getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1");
    return new Run(Jvm.run(maven).output(), testsIn(copy.resolve("target/surefire-reports")));
  }

  private static Map<String, String> testsIn(Path reports) throws Exception {
    Map<String, String> tests = new HashMap<>();
    for (File file : reports.toFile().listFiles((parent, name) -> name.startsWith("TEST-"))) {
      NodeList all =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(file)
              .getElementsByTagName("testcase");
      for (int i = 0; i < all.getLength(); i++) {
        tests.merge(
            ((Element) all.item(i)).getAttribute("name").replaceFirst("\\(.*", ""),
            all.item(i).getTextContent(),
            String::concat);
      }
    }
    return tests;
  }

  @Test
  void example_hasTheLinesOfTheManualAndPrintsItsEntry() {
    String manual = Project.read("docs/tests.md");
    List<String> rows =
        manual
            .lines()
            .filter(line -> line.contains("at values in"))
            .map(line -> line.substring(1))
            .toList();

    assertThat(Project.read("examples/tests/pom.xml"))
        .contains(">" + System.getProperty("rootcause.version") + "<")
        .containsIgnoringWhitespaces(manual.split("```xml\n", -1)[1].split("```", -1)[0]);
    assertThat(Project.read("examples/tests/build.gradle.kts"))
        .contains(manual.split("```kotlin\n", -1)[1].split("```", -1)[0]);
    assertThat(rows).isNotEmpty();
    assertThat(example.console())
        .contains(rows)
        .containsOnlyOnce(BLOCK)
        .contains("Values: on, in your tests and your own classes.")
        .contains("Tests run: 2, Failures: 0, Errors: 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          junitAssertion | expected: <3> but was: <2> | size=2 built=[1, 2]
          assertjAssertion | Expecting empty | given="assertj"
          expectsAnotherException | at caught java.lang.NumberFormatException in cases. | val="3l.5"
          soft | Multiple Failures (2 failures) | given="soft"
          all | one=1 | two=2
          parameterized | people=0 this.balance=5 | guests=0
          failsOnAnotherThread | at thrown on thread | given="elsewhere"
          timesOut | timed out after 1 ms | given="waiting"
          mocks | till=(mock of Till) task=(mock of Runnable) list=(mock of ArrayList) | spy=Till[balance=5]
          report | Cannot sell | at value truck: T-52
          nested | people=0 | given="set-up"
          four | ComparisonFailure | given="four"
          testng | expected [] but found [testng] | given="testng"
          """)
  void failingTest_hasOneBlockInItsReportAndOnTheConsole(String test, String one, String other) {
    for (Run run : runs) {
      assertThat(run.tests().get(test))
          .contains(one, other)
          .containsOnlyOnce(BLOCK)
          .doesNotContain("logged before", "values in org.", "missing in org.");
      assertThat(run.console()).contains(other);
    }
  }

  @Test
  void failingTest_listsNothingThatAnEarlierTestCaught() {
    for (Run run : runs) {
      for (String test : List.of("junitAssertion", "dynamic", "four", "testng")) {
        assertThat(run.tests().get(test)).doesNotContain("at caught ");
      }
    }
  }

  @Test
  void manyFailuresOfOneKind_eachHaveTheirOwnValues() {
    for (Run run : runs) {
      assertThat(
              Pattern.compile("but was: <(\\d+)>[^<]*?: id=\\1\\s")
                  .matcher(run.tests().get("dynamic"))
                  .results())
          .hasSize(300);
    }
  }

  @Test
  void testsThatPassOrAreSkipped_stayAsTheyAre() {
    for (Run run : runs) {
      for (String test : List.of("sharedPassesAfterwards", "expectedInTestng")) {
        assertThat(run.tests().get(test)).doesNotContain("Error", "Exception");
      }
      assertThat(run.tests().get("skipped") + run.tests().get("skippedInFour"))
          .doesNotContain(BLOCK, "null");
    }
  }
}
