package dev.rootcause.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.testing.JdkTools;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Release;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program written against an earlier release still compiles and links. */
class CompatibilityIT {
  private static final List<String> MODULES =
      List.of(
          "rootcause-core",
          "rootcause-otel",
          "rootcause-diagnostics",
          "integrations/rootcause-logback",
          "integrations/rootcause-log4j2",
          "integrations/rootcause-jul",
          "integrations/rootcause-spring-boot-starter");

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private static List<Path> released(Release release) {
    return MODULES.stream()
        .filter(module -> release != Release.FIRST || !module.endsWith("jul"))
        .map(release::jar)
        .toList();
  }

  private static List<Path> current() {
    return Stream.of(CLASS_PATH.split(File.pathSeparator))
        .filter(entry -> entry.matches(".*/rootcause-(?!test|it)[^/]*jar"))
        .map(Path::of)
        .toList();
  }

  private static String breaks(List<Path> older, List<Path> newer) {
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> changed =
        new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
            .compare(archives(older), archives(newer));
    new OutputFilter(options).filter(changed);
    changed.removeIf(
        type ->
            type.getFullyQualifiedName().contains(".internal.")
                || !isNameable(type)
                || (type.isBinaryCompatible() && type.isSourceCompatible()));
    return changed.isEmpty() ? "" : new StdoutOutputGenerator(options, changed).generate();
  }

  /** A public class inside one that is not public is only there for ServiceLoader. */
  private static boolean isNameable(JApiClass type) {
    return !List.of("dev.rootcause.otel.SpanTraces$Source", "dev.rootcause.otel.CorePlugin$Source")
        .contains(type.getFullyQualifiedName());
  }

  private static List<JApiCmpArchive> archives(List<Path> jars) {
    return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
  }

  @ParameterizedTest
  @EnumSource
  void publicApi_hasLostNothing(Release release) {
    assertThat(breaks(released(release), current())).isEmpty();
  }

  @Test
  void comparison_noticesWhatIsRemoved() {
    assertThat(breaks(current(), released(Release.FIRST)))
        .contains("REMOVED METHOD", "exceptionCauses");
  }

  @ParameterizedTest
  @EnumSource
  void releasedExamples_compileAndRun(Release release, @TempDir Path classes) throws IOException {
    JdkTools.compile(release.source("examples/basics/src/main/java"), CLASS_PATH, classes);

    assertThat(
            Jvm.program("examples.NestedSpans")
                .classPath(CLASS_PATH + File.pathSeparator + classes)
                .run()
                .output())
        .contains("● No such user", "query{table=\"users\"}");
  }

  static final class Mixed {
    public static void main(String[] args) {
      Hooks.builder().reportCreationHook(SpanCollector.create()).install();
      System.out.println(new Report("first").render() + new Report("second").render());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rootcause-otel", "rootcause-diagnostics"})
  void oneJarOfTheFirstRelease_givesOneClearWarning(String module) {
    assertThat(withReleased(module, Mixed.class).run().output())
        .containsOnlyOnce("WARN")
        .contains("jars have different versions", module, "● first", "● second");
    assertThat(Jvm.main(Mixed.class).run().output()).doesNotContain("WARN");
  }

  private static Jvm withReleased(String module, Class<?> main) {
    String others =
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .filter(jar -> !jar.contains("/" + module + "/"))
            .collect(Collectors.joining(File.pathSeparator));
    return Jvm.main(main).classPath(Release.FIRST.jar(module) + File.pathSeparator + others);
  }
}
