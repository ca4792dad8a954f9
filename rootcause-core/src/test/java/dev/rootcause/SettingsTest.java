package dev.rootcause;

import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.config.Config;
import dev.rootcause.spi.Settings;
import dev.rootcause.testing.Jvm;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @RegisterExtension final Installed hooks = new Installed();

  private void set(String name, String value) {
    hooks.with(b -> b.settings(Map.of(name, value)::get));
  }

  private static List<String> hiddenOf(String... keys) {
    return Stream.of(keys).filter(key -> !"v".equals(Redaction.current().apply(key, "v"))).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*email* ssn",
        "*email*;ssn",
        "*email*|ssn",
        "*email*\nssn",
        "*email*\u00a0ssn",
        "\"*email*, ssn\"",
        "'*email*' 'ssn'",
        "[\"*email*\", \"ssn\"]",
        "\\\"*email*,ssn\\\""
      })
  void list_takesAnySeparatorAndQuotes(String typed) {
    set("rootcause.hide-keys", typed);
    assertThat(hiddenOf("user.email", "ssn", "sku")).containsExactly("user.email", "ssn");
    set("rootcause.allow-keys", typed);
    assertThat(hiddenOf("user.email", "ssn", "sku")).containsExactly("sku");
    assertThat(hooks.warnings()).isEmpty();
  }

  @Test
  void spaceInsideAPattern_showsNoSecret() {
    set("rootcause.hide-keys", "card number");
    assertThat(hiddenOf("cardNumber")).isNotEmpty();
    set("rootcause.show-keys", "token type, user *");
    assertThat(hiddenOf("token", "token.type", "password")).containsExactly("token", "password");
    assertThat(hooks.warnings()).hasSize(2).allMatch(it -> it.contains("is read as one pattern"));
  }

  @Test
  void patternInAnotherSyntax_warns() {
    set("rootcause.hide-keys", "email:ssn");
    assertThat(hooks.warnings()).singleElement().asString().contains("hide-keys", "email:ssn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"\"", "''", "\" \"", "[]", ";"})
  void emptyList_isNotSet(String typed) {
    set("rootcause.allow-keys", typed);
    assertThat(hiddenOf("sku")).isEmpty();
  }

  @Test
  void quotes_areNoPartOfANameOrNumber() {
    set("rootcause.hide-frames", "\"shop.K\"");
    assertThat(Reports.render(withStack(new Exception(), "shop.A.a:1", "shop.K.k:2", "shop.B.b:3")))
        .contains("shop.B.b")
        .doesNotContain("shop.K.k");
    set("rootcause.limit.carrier-bytes", "'4,096'");
    assertThat(Config.current().carrierBytes()).isEqualTo(4096);
  }

  @Test
  void sourceRoots_mayHoldSpaces() {
    set("rootcause.source-roots", "\"my shop/src\";lib, a b");
    assertThat(Config.current().sourceRoots())
        .contains(Path.of("my shop/src"), Path.of("lib"), Path.of("a"), Path.of("b"));
  }

  @ParameterizedTest
  @CsvSource({
    "true,all",
    "On,all",
    "1,all",
    "\"off\",off",
    "no,off",
    "none,off",
    "all leaves,all leafs"
  })
  void words_meanWhatWasMeant(String typed, String meant) {
    Settings settings = property -> typed;
    assertThat(settings.words("rootcause.tracing", List.of("all", "leafs", "off")))
        .containsExactly(meant.split(" "));
    assertThat(hooks.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rootcause.hideKeys",
        "rootcause.hide_keys",
        "rootcause.hide.keys",
        "ROOTCAUSE_HIDEKEYS"
      })
  void lambda_isAskedForTheUsualSpellings(String name) {
    set(name, "ssn");
    assertThat(hiddenOf("ssn")).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"[shop", "com/shop", "com.*.shop", "*", ".shop", "com..shop"})
  void nameThatNoClassCanHave_isToldOnceAndTheOthersHold(String typed) {
    for (String property : List.of("application-packages", "show-frames", "hide-frames")) {
      set("rootcause." + property, typed + " shop.Api* a.b.* c.D$E");
    }

    assertThat(hooks.warnings())
        .hasSize(3)
        .last()
        .isEqualTo(
            "\"%s\" in ROOTCAUSE_HIDE_FRAMES (rootcause.hide-frames) is no package or class. Write it as in com.example.shop"
                .formatted(typed));
    assertThat(Reports.render(withStack(new Error(), "shop.Till.pay:1", "shop.Api.get:2")))
        .contains("shop.Till.pay")
        .doesNotContain("shop.Api.get");
  }

  static final class Launched {
    public static void main(String[] args) {
      System.out.println(hiddenOf("ssn", "iban", "token.type", "pwd.age"));
      // As the agent's properties are merged.
      Hooks.builder().settings(System::getProperty).install();
      System.out.println(hiddenOf("ssn", "iban"));
    }
  }

  @Test
  void system_takesAnySpellingAndWarnsOnceOfTheRest() {
    String output =
        Jvm.main(Launched.class)
            .env("ROOTCAUSE_HIDEKEYS", "ssn")
            .env("ROOTCAUSE_SHOW_KEYS", "pwd.age")
            .env("ROOTCAUSE_TRACNG", "off")
            .env("ROOTCAUSE_SERVICE_HOST", "x")
            .options(
                "-Drootcause.hide-keys=",
                "-Drootcause.showKeys=token.type",
                "-Drootcause.hide-key=iban")
            .options(
                "-Drootcause.agent.x=1", "-Drootcause.omit-keys=a", "-Drootcause.value-packages=a")
            .run()
            .output();
    assertThat(output.lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .endsWith(
                        "Unknown setting rootcause.hide-key. The nearest known one is rootcause.hide-keys"),
            line -> assertThat(line).contains("ROOTCAUSE_TRACNG", "is ROOTCAUSE_TRACING"),
            line ->
                assertThat(line)
                    .endsWith(
                        "ROOTCAUSE_SHOW_KEYS is ignored, because rootcause.showKeys is set too"),
            line -> assertThat(line).isEqualTo("[ssn, pwd.age]"),
            line -> assertThat(line).isEqualTo("[ssn]"));
  }
}
