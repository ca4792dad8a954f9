package dev.rootcause.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rootcause.testing.Project;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of {@code docs/architecture.md}. */
class LayoutIT {
  private static final String INTERNAL = "dev.rootcause.internal.";

  /** Each uses only those before it. */
  private static final List<String> ORDER =
      List.of(
          "text",
          "guard",
          "door.values",
          "door.sources",
          "secrets",
          "stack",
          "config",
          "state",
          "tree",
          "render",
          "serial",
          "output",
          "file",
          "door");

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("test-support"))
          .importPackages("dev.rootcause");

  private static boolean isCore(JavaClass type) {
    return type.getPackageName().matches("dev\\.rootcause(\\.(render|spi|internal\\..*))?");
  }

  private static String outermost(JavaClass type) {
    return type.getBaseComponentType().getName().replaceAll("\\$.*", "");
  }

  private static Set<String> coreClassesThat(Predicate<JavaAccess<?>> access) {
    return ALL.stream()
        .filter(LayoutIT::isCore)
        .filter(type -> type.getAccessesFromSelf().stream().anyMatch(access))
        .map(LayoutIT::outermost)
        .collect(Collectors.toSet());
  }

  @Test
  void internalPackages_stateTheirJobAndUseOnlyThoseBeforeThem() {
    assertThat(
            ALL.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> (name + ".").startsWith(INTERNAL))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER.stream().map(INTERNAL::concat).toList());
    for (int i = 0; i < ORDER.size(); i++) {
      String name = INTERNAL + ORDER.get(i);
      String[] later = ORDER.stream().skip(i + 1L).map(INTERNAL::concat).toArray(String[]::new);
      if (later.length > 0) {
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(later)
            .check(ALL);
      }
      assertThat(
              Project.read(
                  "rootcause-core/src/main/java/" + name.replace('.', '/') + "/package-info.java"))
          .startsWith("/**");
    }
    assertThat(Project.read("docs/architecture.md"))
        .containsSubsequence(ORDER.stream().map(name -> "| `" + name + "` |").toList());
  }

  @Test
  void otelsSharedTypes_needNeitherSideNorTheSdk() {

    noClasses()
        .that()
        .resideInAPackage("dev.rootcause.otel.internal")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.rootcause.otel", "dev.rootcause.otel.internal.*", "io.opentelemetry.sdk..")
        .check(ALL);
  }

  @Test
  void packagesOfTheSdksSide_useOnlyThoseBelowThem() {
    String internal = "dev.rootcause.otel.internal.";
    Map<String, List<String>> mayUse =
        Map.of(
            "sdkaccess", List.of(),
            "tracking", List.of("sdkaccess"),
            "throwsites", List.of("sdkaccess", "tracking"),
            "export", List.of("sdkaccess", "tracking"),
            "wiring", List.of("sdkaccess", "tracking", "throwsites", "export"));

    mayUse.forEach(
        (name, below) ->
            assertThat(
                    ALL.stream()
                        .filter(type -> type.getPackageName().equals(internal + name))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(dependency -> dependency.getTargetClass().getPackageName())
                        .filter(used -> used.startsWith(internal))
                        .map(used -> used.substring(internal.length()))
                        .distinct())
                .as(name)
                .containsExactlyInAnyOrderElementsOf(
                    Stream.concat(Stream.of(name), below.stream()).toList()));
  }

  @Test
  void oneClass_readsAnExceptionsChildren() {
    assertThat(
            coreClassesThat(
                access ->
                    access.getTargetOwner().isAssignableTo(Throwable.class)
                        && !access.getTargetOwner().isEquivalentTo(ExecutionException.class)
                        && !access
                            .getTargetOwner()
                            .isAssignableTo(ReflectiveOperationException.class)
                        && Set.of("getCause", "getSuppressed").contains(access.getName())))
        .containsExactly(INTERNAL + "tree.Throwables");
  }

  @Test
  void node_isImmutable() {
    assertThat(ALL.get(INTERNAL + "tree.Node").getFields())
        .isNotEmpty()
        .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
  }

  @Test
  void everyOutput_goesThroughFailure() {
    assertThat(
            coreClassesThat(
                access ->
                    access.getTargetOwner().getName().equals(INTERNAL + "tree.TreeBuilder")
                        || access
                            .getTargetOwner()
                            .getName()
                            .matches(".*internal.render.(Tree|Block|Folded)Renderer")))
        .filteredOn(name -> !name.matches(".*\\.(render\\.\\w+|TreeBuilder)"))
        .containsExactly(INTERNAL + "output.Failure");
  }

  @Test
  void renderers_readOnlyTheTreeAndTheSettingsGivenToThem() {
    Predicate<JavaAccess<?>> outside =
        access -> {
          JavaClass target = access.getTargetOwner();
          return access.getName().equals("current")
              || access.getName().equals("throwable")
              || (target.isAssignableTo(Throwable.class) && !access.getName().equals("<init>"))
              || target
                  .getName()
                  .matches(
                      ".*\\.internal\\.(state|tree|door\\.sources)\\.(?!Node(.Caught)?$|Fact|Table|RowText$).*");
        };

    assertThat(coreClassesThat(outside))
        .isNotEmpty()
        .noneMatch(name -> name.startsWith(INTERNAL + "render."));
  }

  @Test
  void modules_useEachOthersInternalsThroughTheDoorAlone() {
    Set<String> used =
        ALL.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> !moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())))
            .map(use -> outermost(use.getTargetClass()))
            .filter(name -> name.matches("dev\\.rootcause\\.(\\w+\\.)?internal\\..*"))
            .collect(Collectors.toSet());

    assertThat(used)
        .hasSizeGreaterThan(4)
        .allMatch(name -> name.contains(".internal.door.") || name.endsWith("Door"));
  }

  private static String moduleOf(JavaClass type) {
    JavaClass base = type.getBaseComponentType();
    return isCore(base)
        ? "core"
        : base.getPackageName().replaceAll("^dev\\.rootcause\\.|\\..*", "");
  }

  @Test
  void sdkSide_linksWithoutCore() {
    assertThat(
            ALL.stream()
                .filter(
                    type -> type.getPackageName().matches("dev.rootcause.otel.internal(?!.door).*"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass))
        .isNotEmpty()
        .noneMatch(target -> isCore(target) || target.getPackageName().startsWith("org.slf4j"));
  }

  @Test
  void chainsAreArrays_onlyAtTheAgentsCrossing() {
    assertThat(
            ALL.stream()
                .filter(type -> type.getPackageName().startsWith("dev.rootcause.otel"))
                .flatMap(type -> type.getMethods().stream())
                .filter(
                    method ->
                        method.getRawReturnType().isEquivalentTo(Object[].class)
                            && !method.getName().startsWith("lambda"))
                .map(method -> method.getOwner().getSimpleName() + "." + method.getName()))
        .containsExactlyInAnyOrder("Bridge.encode", "AttributeValues.keysAndValues");
  }
}
