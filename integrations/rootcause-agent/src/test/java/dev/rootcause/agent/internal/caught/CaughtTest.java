package dev.rootcause.agent.internal.caught;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Reports;
import dev.rootcause.agent.internal.values.RecordedValues;
import dev.rootcause.agent.internal.weave.Harness;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.sources.Caught;
import dev.rootcause.render.Style;
import dev.rootcause.testing.ReportJson;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which of a thread's exceptions an entry lists, and what it says of them. */
class CaughtTest {
  private static Class<?> swallows;

  @BeforeAll
  static void load() throws Exception {
    swallows =
        Class.forName(
            "shop.caught.Swallows", true, new Harness(Path.of("target/test-classes"), true));
    // Loading classes must not take the time for which an exception is kept.
    logged(run("lostCause"));
    Threads.runTests();
  }

  @BeforeEach
  void begin() {
    Threads.newTask();
  }

  private static Throwable run(String method) throws ReflectiveOperationException {
    try {
      swallows.getMethod(method).invoke(null);
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  private static String warning(String traceId, Object... words) {
    Caught caught = Selection.forWarning(List.of(words), traceId, ofLibrary -> {});
    Map<String, Object> entry = RecordedValues.listing(caught, LoggedFailure::captureCaught);
    return entry == null ? "" : (String) entry.get("block");
  }

  private static LoggedFailure capture(Throwable exception) {
    return RecordedValues.listing(
        Selection.forLogged(exception, null), () -> LoggedFailure.capture(exception));
  }

  private static String logged(Throwable exception) {
    return capture(exception).block().getMessage();
  }

  private static List<String> matches(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  private static void with(Map<String, String> settings, Consumer<Hooks> work) {
    try (Hooks hooks = Hooks.builder().settings(settings::get).replace()) {
      work.accept(hooks);
    }
  }

  @Test
  void warning_listsTheLatestThreeOnceAndCountsTheRest() throws Exception {
    run("fiveTimes");

    String block = warning(null);
    assertThat(matches(block, "(?<=earlier: ).*"))
        .containsExactly("refused \"e\"", "refused \"d\"", "refused \"c\"");
    assertThat(block)
        .contains("at caught java.lang.IllegalStateException in shop.caught.Swallows.refuse(")
        .endsWith("at ... 2 more caught exceptions omitted");
    assertThat(warning(null)).isEmpty();
    run("manyTimes");
    assertThat(warning(null))
        .containsOnlyOnce("at caught ")
        .endsWith("at ... 99 more caught exceptions omitted");
  }

  @Test
  void exceptionWhoseMessageIsInTheEntry_comesFirst() throws Exception {
    run("fiveTimes");

    assertThat(matches(warning(null, "Gave up: {}", "refused \"a\""), "(?<=earlier: ).*"))
        .containsExactly("refused \"a\"", "refused \"e\"", "refused \"d\"");
  }

  @Test
  void exceptionThatStayedInALibrary_showsOnlyBesideItsMessageOrWhenHandedOver() {
    Throwable parsed = new IllegalArgumentException("Unexpected end of input");
    Throwable other = new IllegalArgumentException("No such header");
    Recent recent = Threads.current();
    recent.made(parsed, System.currentTimeMillis(), null);
    recent.made(other, System.currentTimeMillis(), null);

    assertThat(warning(null, "Slow request")).isEmpty();
    assertThat(warning(null, "Resolved [" + parsed + "]")).containsOnlyOnce("at caught ");
    assertThat(warning(null, "Resolved [" + parsed + "]")).isEmpty();
    assertThat(recent.given(new IllegalStateException("any request's"), () -> null)).isFalse();
    assertThat(recent.given(other, () -> null)).isTrue();
    assertThat(warning(null, "Slow request")).containsOnlyOnce("at caught ");
  }

  @Test
  void searchForAClass_showsOnlyBesideItsMessage() throws Exception {
    run("probe");

    assertThat(warning(null, "Slow start")).isEmpty();
    assertThat(warning(null, "Missing org.optional.Extra")).contains("ClassNotFoundException");
  }

  @Test
  void anotherTaskOrTrace_listsNothing() throws Exception {
    run("fiveTimes");
    assertThat(warning("4bf92f3577b34da6a3ce929d0e0e4736")).isEmpty();
    Threads.newTask();
    assertThat(warning(null)).isEmpty();
  }

  @Test
  void quietThread_letsGoOfItsExceptions() throws Exception {
    WeakReference<Throwable> swallowed = new WeakReference<>(run("lostCause"));
    long seen = Threads.current().lastMillis;

    assertThat(Threads.sweep(seen + 1_000)).isTrue();
    System.gc();
    assertThat(swallowed.get()).isNotNull();
    Threads.sweep(seen + 6_000);
    while (!swallowed.refersTo(null)) {
      System.gc();
    }
    assertThat(warning(null)).isEmpty();
  }

  @Test
  void loggedException_listsWhatItReplacedButNotWhatItHolds() throws Exception {
    assertThat(logged(run("lostCause")))
        .containsOnlyOnce("at caught ")
        .contains("refused \"first\"");
    assertThat(logged(run("finallyThrows"))).contains("at caught ", "reason=\"first\"");
    assertThat(logged(run("keptCause"))).doesNotContain("at caught ");
    assertThat(warning(null)).isEmpty();
  }

  @Test
  void exceptionThatAWarningListed_keepsItsValuesForItsOwnEntry() throws Exception {
    Throwable later = run("keptCause");

    assertThat(warning(null)).contains("at its cause java.lang.IllegalStateException");
    assertThat(logged(later)).contains("reason=\"first\"").doesNotContain("logged before");
  }

  @Test
  void treeAndFields_haveThemToo() throws Exception {
    Throwable exception = run("lostCause");
    LoggedFailure entry = capture(exception);

    assertThat(entry.tree(exception, Style.ASCII)).contains("Caught before it", "reason=\"first\"");
    assertThat(entry.tree(exception, Style.ASCII.withoutValues())).doesNotContain("first");
    assertThat(entry.fields().get("rootcause.caught").toString()).contains("reason=\"first\"");
  }

  @Test
  void message_losesTheSecretsThatVariablesOrMethodsGiveAway() throws Exception {
    run("quotesASecret");
    assertThat(matches(warning(null), "earlier: .*"))
        .containsExactly("earlier: refused \"[redacted]\"");
    assertThat(logged(run("secretOfTheLoggedOne")))
        .contains("at caught ")
        .doesNotContain("hunter2");
    run("changesASecretsCase");
    assertThat(warning(null)).contains("at caught ").doesNotContain("HUNTER2");
    run("secretOfTheCaller");
    assertThat(warning(null)).contains("at values masked: ").doesNotContain("hunter2");
    run("decrypt");
    assertThat(warning(null))
        .containsPattern("earlier: \\[15 chars #")
        .contains("found=[11 chars")
        .doesNotContain("hunter2");
  }

  @Test
  void message_isMaskedAndSwitchedOffAsValuesAre() throws Exception {
    Map<String, String> expected =
        Map.of(
            "rootcause.values=masked", "(?s).*earlier: \\[11 chars #.*",
            "rootcause.allow-keys=id", "(?s).*earlier: \\[redacted].*",
            "rootcause.values=off", "",
            "rootcause.caught=off", "",
            "rootcause.logs=off", "");
    for (Map.Entry<String, String> each : expected.entrySet()) {
      String[] setting = each.getKey().split("=", 2);
      run("fiveTimes");
      with(
          Map.of(setting[0], setting[1]),
          hooks -> assertThat(warning(null)).matches(each.getValue()).doesNotContain("refused"));
    }
  }

  @Test
  void formatterOfTheUsers_givesTheMessage() throws Exception {
    run("fiveTimes");
    try (Hooks hooks =
        Hooks.builder().exceptionFormatter(IllegalStateException.class, e -> "no").replace()) {
      assertThat(matches(warning(null), "(?<=earlier: ).*")).containsExactly("no", "no", "no");
    }
  }

  @Test
  void stacklessException_showsTheFramesOfItsLatestThrowAndIsKnownByThem() throws Exception {
    Throwable stop = run("stackless");
    String fingerprint = Reports.fingerprint(stop);
    assertThat(ReportJson.parse(Reports.toJson(stop)).at("/error/passedFrames").size())
        .isEqualTo(3);
    String first = logged(stop);
    String second = logged(run("stacklessAfterAnotherThrow"));

    String passed = "(?<=at passed shop.caught.Swallows.)\\w+(?=\\(Swallows.java:\\d+)";
    assertThat(matches(first, passed)).containsExactly("stop", "stopAndCleanUp", "stackless");
    assertThat(matches(second, passed)).containsExactly("stop", "stacklessAfterAnotherThrow");
    assertThat(first).contains(fingerprint);
    assertThat(second).doesNotContain(fingerprint);
    assertThat(logged(run("stackless"))).contains(fingerprint);
    Threads.newTask();
    assertThat(logged(stop)).doesNotContain("at passed");
  }
}
