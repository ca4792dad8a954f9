package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackRenderingTest {
  @RegisterExtension final Installed hooks = new Installed();

  private static final String HINT = " (ROOTCAUSE_BACKTRACE=full shows them)";
  private static final String[] FRAMES = {
    "shop.Db.query:2", "jdk.internal.reflect.Method.invoke:1", "shop.Db$$SpringCGLIB$$0.query:1",
    "javafx.App.start:3", "com.acme.Filter.run:4", "org.junit.Runner.run:5"
  };

  /** The lines inside the stack block, without the gutter and file names. */
  private static List<String> stack(Throwable failure) {
    return Reports.render(failure)
        .lines()
        .filter(line -> line.startsWith("   │ "))
        .map(line -> line.substring(5).replaceAll("\\([\\w$]+\\.java:\\d+\\)", ""))
        .toList();
  }

  private static List<String> stack(String... frames) {
    return stack(withStack(new IOException(), frames));
  }

  @Test
  void frameworkRuns_foldIntoACount() {
    assertThat(stack(FRAMES))
        .containsExactly(
            "at shop.Db.query … 2 frames hidden",
            "at javafx.App.start",
            "at com.acme.Filter.run",
            "… 1 frame hidden" + HINT);
  }

  @Test
  void packages_areConfigurable() {
    hooks.with(
        b ->
            b.hideFrames("com.acme.*")
                .showFrames("org.junit.Runner")
                .settings(Map.of("rootcause.hide-frames", "javafx")::get));
    assertThat(stack(FRAMES))
        .containsExactly("at shop.Db.query", "… 4 frames hidden" + HINT, "at org.junit.Runner.run");
  }

  private static final String[] PETCLINIC = {
    "org.thymeleaf.Expression.run:1",
    "org.thymeleaf.Text.process:2",
    "java.util.List.forEach:3",
    "org.thymeleaf.Model.process:4",
    "org.thymeleaf.Engine.process:5",
    "org.springframework.web.Servlet.service:6",
    "org.springframework.samples.petclinic.Owners.show:7",
    "okhttp3.Call.run:8",
    "okhttp3.Call.execute:9"
  };

  @Test
  void applicationPackages_alwaysShowAndOtherLibrariesFold() {
    Map<String, String> settings =
        Map.of("rootcause.application-packages", "org.springframework.samples.petclinic");
    hooks.with(b -> b.settings(settings::get));

    assertThat(stack(PETCLINIC))
        .containsExactly(
            "at org.thymeleaf.Expression.run",
            "… 5 frames hidden" + HINT,
            "at org.springframework.samples.petclinic.Owners.show",
            "at okhttp3.Call.run",
            "at okhttp3.Call.execute");

    hooks.with(
        b ->
            b.settings(settings::get)
                .showFrames("org.thymeleaf")
                .hideFrames("org.springframework.samples"));
    assertThat(stack(PETCLINIC)).filteredOn(line -> line.contains("thymeleaf")).hasSize(4);
    assertThat(stack(PETCLINIC)).noneMatch(line -> line.contains("petclinic"));
  }

  static final class Main {
    public static void main(String[] args) {
      System.out.println(
          stack(PETCLINIC).size()
              + " "
              + stack(
                      "a.A.a:1",
                      "dev.rootcause.other.A.a:1",
                      "dev.rootcause.other.A.a:2",
                      "dev.rootcause.other.A.a:3",
                      "dev.rootcause.other.A.a:4")
                  .size());
    }
  }

  @Test
  void mainClass_namesTheApplicationUnlessItIsALauncher() {
    assertThat(Jvm.main(Main.class).run().output().strip()).isEqualTo("4 5");
    assertThat(stack(PETCLINIC)).filteredOn(line -> line.contains("thymeleaf")).hasSize(4);
  }

  @Test
  void fullAndReverse() {
    hooks.with(b -> b.backtrace(Backtrace.FULL, Backtrace.REVERSE));
    assertThat(stack(FRAMES))
        .hasSize(6)
        .startsWith("at org.junit.Runner.run")
        .endsWith("at shop.Db.query");
  }

  @Test
  void recursion_folds() {
    List<String> frames = new ArrayList<>(List.of("shop.Tree.leaf:1"));
    for (int i = 0; i < 300; i++) {
      frames.addAll(
          List.of("shop.Tree.visit:2", "java.util.ArrayList.forEach:3", "shop.Tree.walk:4"));
    }
    frames.add("shop.Main.main:5");
    assertThat(stack(frames.toArray(String[]::new)))
        .containsExactly(
            "at shop.Tree.leaf",
            "at shop.Tree.visit",
            "… 1 frame hidden" + HINT,
            "at shop.Tree.walk",
            "… 3 frames repeated 299 more times",
            "at shop.Main.main");
  }

  private static IOException failInside() {
    return new IOException();
  }

  @Test
  void root_cutsItsCallers() {
    IOException failure = StackTrace.root(StackRenderingTest::failInside);
    assertThat(stack(failure))
        .containsExactly(
            "at dev.rootcause.StackRenderingTest.failInside",
            "… " + (failure.getStackTrace().length - 1) + " frames hidden" + HINT);
  }

  @Test
  void sharedFrames_printOnce() {
    Throwable inner = withStack(new IOException(), "shop.A.a:1", "shop.B.b:2", "shop.M.m:9");
    Throwable outer =
        withStack(new IllegalStateException("x", inner), "shop.C.c:3", "shop.B.b:4", "shop.M.m:9");
    assertThat(Reports.render(outer))
        .containsOnlyOnce("shop.M.m")
        .contains("B.java:4)\n │ │ … 1 frame shared with another stack\n");
  }

  @Test
  void wrapperWithNoCallerOfItsOwn_takesOneLine() {
    Throwable inner = withStack(new IOException(), "shop.A.a:1", "shop.M.m:9");
    Throwable outer =
        withStack(
            new IllegalStateException("x", inner),
            "org.hibernate.A.a:1",
            "org.hibernate.B.b:2",
            "shop.M.m:9");
    assertThat(Reports.render(outer))
        .contains("x\n ├ at org.hibernate.A.a(A.java:1)\n │\n ● java.io.IOException");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,,\\n,café",
    "UTF-8,bom,\\r\\n,café",
    "UTF-16,,\\r\\n,café",
    "UTF-16LE,bom,\\n,café",
    "windows-1252,,\\r,caf\ufffd"
  })
  void source_survivesAnyEncoding(
      String charset, String bom, String eol, String shown, @TempDir Path root) throws IOException {
    Files.createDirectories(root.resolve("shop"));
    String text =
        (bom == null ? "" : "\ufeff")
            + "first();"
            + eol.translateEscapes()
            + "    query(\"café\");";
    Files.write(root.resolve("shop/Db.java"), text.getBytes(Charset.forName(charset)));
    hooks.with(b -> b.backtrace(Backtrace.SOURCE).sourceRoots(root.resolve("missing"), root));
    assertThat(stack("shop.Db.query:2", "shop.Db.a:1", "shop.Db.b:99", "shop.Gone.run:1"))
        .containsExactly(
            "at shop.Db.query",
            "    query(\"" + shown + "\");",
            "at shop.Db.a",
            "    first();",
            "at shop.Db.b",
            "at shop.Gone.run");
  }

  static final class Legacy {
    public static void main(String[] args) {
      System.out.println(
          Reports.render(withStack(new IOException(), "Db.query:1")).contains("café"));
    }
  }

  @Test
  void source_triesThePlatformsEncoding(@TempDir Path root) throws IOException {
    Files.write(root.resolve("Db.java"), "café".getBytes(Charset.forName("windows-1252")));

    assertThat(
            Jvm.main(Legacy.class)
                .options(
                    "-Dfile.encoding=windows-1252",
                    "-Drootcause.backtrace=source",
                    "-Drootcause.source-roots=" + root)
                .run()
                .output())
        .startsWith("true");
  }

  @Test
  void source_staysInsideItsRoots(@TempDir Path dir) throws IOException {
    Files.writeString(dir.resolve("private.txt"), "not source", StandardCharsets.UTF_8);
    Path root = Files.createDirectory(dir.resolve("src"));
    hooks.with(b -> b.backtrace(Backtrace.SOURCE).sourceRoots(root));
    IOException forged = new IOException();
    forged.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("A", "a", "../private.txt", 1)});
    assertThat(Reports.render(forged)).doesNotContain("not source");
  }

  @Test
  void source_showsOnALocation() {
    hooks.with(b -> b.backtrace(Backtrace.SOURCE));
    Report above = new Report("leaf").context("above"); // this very line
    assertThat(above.render().lines().toList().get(2)).endsWith("// this " + "very line");
  }
}
