package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.ReportJson;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;
import net.logstash.logback.stacktrace.StackHasher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class FingerprintTest {
  @RegisterExtension final Traced traced = new Traced();

  private static Throwable at(String frames) {
    return withStack(new IllegalStateException("order " + frames.length()), frames.split(" ", -1));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/fingerprints-1.csv")
  void storedFingerprints_neverChange(String fingerprint, String types, String frames)
      throws Exception {
    String[] names = types.split(" ", -1);
    Throwable failure =
        Class.forName(names[names.length - 1])
            .asSubclass(Throwable.class)
            .getConstructor()
            .newInstance();
    for (int i = names.length - 2; i >= 0; i--) {
      failure =
          Class.forName(names[i])
              .asSubclass(Throwable.class)
              .getConstructor(Throwable.class)
              .newInstance(withStack(failure, frames.split(" ", -1)));
    }

    assertThat(Reports.fingerprint(withStack(failure, frames.split(" ", -1))))
        .isEqualTo(fingerprint);
  }

  /** Two failures, whether they are one, and whether the Logstash encoder's stack_hash says so. */
  static Stream<Arguments> pairs() {
    String usual = "shop.Db.query:19 shop.Stock.lambda$count$0:86 shop.Main.main:5";
    return Stream.of(
        Arguments.of(
            "messages",
            at(usual),
            withStack(new IllegalStateException("other"), usual.split(" ", -1)),
            true,
            true),
        Arguments.of("line numbers", at(usual), at(usual.replace("19", "23")), true, false),
        Arguments.of("lambda numbers", at(usual), at(usual.replace("$0", "$4")), true, false),
        Arguments.of(
            "proxies",
            at("shop.A.a:1 jdk.proxy2.$Proxy7.a:1"),
            at("shop.A.a:1 jdk.proxy3.$Proxy41.a:1"),
            true,
            false),
        Arguments.of(
            "recursion depth",
            at("shop.T.walk:1 shop.T.walk:2 shop.M.m:3"),
            at("shop.T.walk:1 shop.T.walk:2 shop.T.walk:2 shop.M.m:3"),
            true,
            false),
        Arguments.of(
            "another JDK",
            at("jdk.internal.reflect.Native.invoke:1 " + usual),
            at("jdk.internal.reflect.Direct.invoke:1 " + usual),
            true,
            false),
        Arguments.of(
            "a future around it",
            at(usual),
            withStack(new CompletionException(at(usual)), "shop.M.m:1"),
            true,
            false),
        Arguments.of(
            "another method", at(usual), at(usual.replace("query", "update")), false, false),
        Arguments.of("another caller", at(usual), at(usual.replace("Main", "Job")), false, false),
        Arguments.of(
            "another type",
            at(usual),
            withStack(new IOException(), usual.split(" ", -1)),
            false,
            false));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pairs")
  void fingerprint_tellsRepeatsFromOtherFailures(
      String name, Throwable one, Throwable other, boolean same, boolean sameStackHash) {
    StackHasher logstash = new StackHasher();

    assertThat(Reports.fingerprint(one).equals(Reports.fingerprint(other))).isEqualTo(same);
    assertThat(logstash.hexHash(one).equals(logstash.hexHash(other))).isEqualTo(sameStackHash);
  }

  @Test
  void stacklessExceptions_differByTheirSpan() {
    RuntimeException reused = withStack(new NullPointerException());
    Function<String, String> fingerprintIn =
        span -> {
          Throwable thrown =
              catchThrowable(() -> traced.in("request/" + span, () -> Traced.throwing(reused)));
          String before = Reports.fingerprint(thrown);
          assertThat(Traced.block(thrown)).contains("span " + span);
          assertThat(Reports.fingerprint(thrown)).isEqualTo(before);
          return before;
        };

    assertThat(fingerprintIn.apply("bill"))
        .isEqualTo(fingerprintIn.apply("bill"))
        .isNotEqualTo(fingerprintIn.apply("ship"));
  }

  static final class Real {
    @SuppressWarnings("InfiniteRecursion")
    static int overflow(int depth) {
      return String.valueOf(depth).length() + overflow(depth + 1);
    }

    public static void main(String[] args) throws Exception {
      Method parse = Integer.class.getMethod("parseInt", String.class);
      Throwable viaJdk =
          catchThrowable(
              () ->
                  CompletableFuture.supplyAsync(
                          () ->
                              Reports.withContext(() -> args[0], () -> parse.invoke(null, args[0])))
                      .join());
      System.out.println(
          Reports.fingerprint(viaJdk)
              + " "
              + Reports.fingerprint(catchThrowable(() -> System.out.println(overflow(0)))));
    }
  }

  @Test
  void realFailures_outlastAJdkUpgradeAndOtherSettings() {
    assertThat(Jvm.main(Real.class).arguments("two").run().output())
        .matches("\\p{XDigit}{16} \\p{XDigit}{16}\n")
        .isEqualTo(
            Jvm.main(Real.class)
                .arguments("three")
                .home(Jdk25.home())
                .options("-Xss300k", "-Drootcause.backtrace=all,full", "-Drootcause.limit.depth=2")
                .run()
                .output());
  }

  @Test
  void json_hasTheFingerprint() {
    Throwable failure = new Report("x", new IOException());

    assertThat(ReportJson.parse(Reports.toJson(failure)).get("fingerprint").asString())
        .isEqualTo(Reports.fingerprint(failure));
  }
}
