package dev.rootcause;

import static dev.rootcause.testing.Traces.collectUntil;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.render.Style;
import dev.rootcause.testing.Jvm;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.Logger;
import org.slf4j.MDC;

class HooksTest {
  @RegisterExtension final Installed hooks = new Installed();

  private static Hooks.Builder attaching(String text) {
    return Hooks.builder().reportCreationHook(report -> report.attach(text));
  }

  private static Optional<String> attached() {
    return new Report("x").find(String.class);
  }

  @Test
  void install_worksLateRefusesASecondAndIsUndone() {
    assertThat(attached()).isEmpty();
    try (Hooks first = attaching("first").install()) {
      assertThatThrownBy(() -> attaching("second").install())
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining(
              "HooksTest.install_worksLateRefusesASecondAndIsUndone(HooksTest.java:");
      assertThat(attached()).contains("first");
    }
    assertThat(attached()).isEmpty();
  }

  @Test
  void replace_swapsAndClosesInAnyOrder() {
    Hooks first = attaching("first").install();
    Hooks second = attaching("second").replace();
    Hooks third = attaching("third").replace();
    second.close();
    assertThat(attached()).contains("third");
    third.close();
    third.close();
    assertThat(attached()).contains("first");
    first.close();
    assertThat(attached()).isEmpty();
  }

  @Test
  void isLeaf_meansNoReportBeneath() {
    hooks.with(b -> b.reportCreationHook(report -> report.attach(report.isLeaf())));
    Report leaf = new Report("leaf", new IOException());
    IOException suppressing = new IOException();
    suppressing.addSuppressed(leaf);
    assertThat(
            List.of(
                leaf,
                leaf.context("x"),
                new Report("x", new CompletionException(leaf)),
                new Report("x", suppressing)))
        .extracting(report -> report.find(Boolean.class).orElseThrow())
        .containsExactly(true, false, false, false);
  }

  @Test
  void badHooks_harmNothingAndAreLoggedOnce() {
    hooks.with(
        b ->
            b.reportCreationHook(
                    report -> {
                      throw new StackOverflowError();
                    })
                .reportCreationHook(report -> report.attach(new Report("nested").getMessage()))
                .reportCreationHook(report -> report.attach("last")));
    for (int i = 0; i < 3; i++) {
      assertThat(Reports.findAll(new Report("x"), String.class)).containsExactly("nested", "last");
    }
    assertThat(hooks.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("HooksTest", "failed"),
            second -> assertThat(second).contains("HooksTest", "created a report"));
  }

  @Test
  void formatters_pickTheMostSpecificTypeAndMayFail() {
    Report existing = withStack(new Report("x", withStack(new SQLException("dup", "23505"))));
    existing.attach(1).attach(2L).attach(List.of(3)).attach(Duration.ZERO);
    hooks.with(
        b ->
            b.attachmentFormatter(Integer.class, n -> "int " + n)
                .attachmentFormatter(Number.class, n -> "number " + n)
                .attachmentFormatter(
                    Duration.class,
                    d -> {
                      throw new IllegalStateException();
                    })
                .exceptionFormatter(SQLException.class, SQLException::getSQLState));
    assertThat(existing.render())
        .isEqualTo(
            """
         ● x
         ├ int 1
         ├ number 2
         ├ [int 3]
         ├ PT0S
         │
         ● java.sql.SQLException: 23505\
        """);
    assertThat(Reports.toJson(existing)).contains("PT0S");
    assertThat(hooks.warnings()).singleElement().asString().contains("java.time.Duration");
  }

  @Test
  void renderer_replacesTheTreeAndFallsBack() {
    Report report = withStack(new Report("x"));
    hooks.with(b -> b.renderer((root, style) -> "!" + Reports.render(root.throwable(), style)));
    assertThat(Reports.render(report, Style.ASCII)).isEqualTo("! * x");
    hooks.with(b -> b.renderer((root, style) -> null));
    assertThat(report.render()).isEqualTo(" ● x");
    hooks.with(b -> b.renderer((root, style) -> "●".repeat(1_000_000)));
    assertThat(report.render().getBytes(UTF_8)).hasSizeLessThanOrEqualTo(256 * 1024);
  }

  @Test
  void mdcHook_printsEachEntryOnce() {
    hooks.with(b -> b.reportCreationHook(MdcHook.create()));
    MDC.put("user", "u-1");
    MDC.put("X-API-Key", "k");
    MDC.put("trace_id", "t");
    Report leaf = withStack(new Report("leaf"));
    MDC.put("step", "pay");
    assertThat(withStack(leaf.context("top")).render())
        .isEqualTo(
            """
         ● top
         ├ step: pay
         │
         ● leaf
         ├ X-API-Key: [redacted]
         ╰ user: u-1\
        """);
  }

  @Test
  void settings_warnOnceOfAnUnknownWord() {
    Map<String, String> set =
        Map.of("rootcause.backtrace", " A L L ,, Leaves,loud", "rootcause.limit.depth", "deep");
    hooks.with(b -> b.settings(set::get));
    hooks.with(b -> b.settings(set::get));
    assertThat(new Report("a").context("b").getStackTrace()).hasSizeGreaterThan(1);
    assertThat(hooks.warnings())
        .containsExactly(
            "Unknown word \"loud\" in ROOTCAUSE_BACKTRACE (rootcause.backtrace). Known words: leafs, all, full, reverse, source, off",
            "rootcause.limit.depth=deep is not a number from 2 to 1000; using 100");
  }

  @Test
  void settings_codeWinsThenThePropertyThenTheVariable() {
    Jvm jvm = Jvm.main(Precedence.class).env("ROOTCAUSE_LIMIT_VALUE_LENGTH", "40");
    assertThat(jvm.run().output().lines()).containsExactly("40", "60");
    assertThat(jvm.options("-Drootcause.limit.value-length=50").run().output().lines())
        .containsExactly("50", "60");
  }

  static final class Precedence {
    public static void main(String[] args) {
      Report report = new Report("x".repeat(100));
      System.out.println(2 * Reports.toLine(report).indexOf('.'));
      Hooks.builder().limit(Limit.VALUE_LENGTH, 60).install();
      System.out.println(2 * Reports.toLine(report).indexOf('.'));
    }
  }

  @Test
  void builder_refusesBadArgumentsAtOnce() {
    assertThatThrownBy(() -> Hooks.builder().limit(Limit.OUTPUT_BYTES, 10))
        .hasMessageContaining("4096");
    assertThatThrownBy(() -> Hooks.builder().reportCreationHook(null))
        .isInstanceOf(NullPointerException.class);
  }

  @Test
  void classLoader_isCollectedThoughItsThreadLivesOn() throws Exception {
    WeakReference<ClassLoader> loader = runInOwnLoader();
    collectUntil(() -> loader.get() == null);
  }

  private static WeakReference<ClassLoader> runInOwnLoader() throws Exception {
    java.net.URL[] path =
        Stream.of(Report.class, HooksTest.class, Logger.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(java.net.URL[]::new);
    try (var loader = new java.net.URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Object app = loader.loadClass(App.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) app).get()).asString().contains("row: 1", "hooked");
      return new WeakReference<>(loader);
    }
  }

  public static final class App implements Supplier<String> {
    @Override
    public String get() {
      try (Hooks hooks = Hooks.builder().reportCreationHook(r -> r.attach("hooked")).install()) {
        return ScopedNote.with(
            "row",
            1,
            () -> {
              throw new IOException();
            });
      } catch (IOException e) {
        Hooks.builder().reportCreationHook(r -> r.attach("hooked")).install();
        return new Report("x", e).render();
      }
    }
  }
}
