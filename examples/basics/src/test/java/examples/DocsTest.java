package examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the code. */
class DocsTest {
  private static final Path ROOT = Project.file("");

  private static List<Path> files(String folder, String regex) throws IOException {
    try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
      return all.filter(file -> ROOT.relativize(file).toString().matches("(?!.*target.)" + regex))
          .toList();
    }
  }

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".*\\.md"));
    pages.add(ROOT.resolve("README.md"));
    return pages;
  }

  private static List<String> matches(Path page, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static String bare(String code) {
    return code.replaceAll("(?m)(^|\\s)// .*|\\s", "");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaBlocks_areExcerptsOfTheTestedExamples(Path page) throws IOException {
    StringBuilder examples = new StringBuilder();
    for (Path source : files("examples", ".*src.main.*\\.java")) {
      examples.append(
          Files.readString(source).lines().map(DocsTest::bare).collect(Collectors.joining()));
    }
    for (String block : matches(page, "(?s)```java\n(.*?)```")) {
      for (String excerpt : block.split("\n\n", -1)) {
        String code = excerpt.lines().map(DocsTest::bare).collect(Collectors.joining());
        assertThat(examples.indexOf(code)).as(excerpt).isNotNegative();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void links_leadToFilesAndHeadings(Path page) throws IOException {
    for (String link : matches(page, "]\\((?!https?:)([^)]+)")) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length == 2) {
        assertThat(matches(target, "(?m)^#+ (.*)"))
            .as(link)
            .map(
                heading ->
                    heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
            .contains(parts[1]);
      }
    }
  }
}
