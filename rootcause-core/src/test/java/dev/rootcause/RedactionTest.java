package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.spi.Section;
import dev.rootcause.testing.Serial;
import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class RedactionTest {
  @RegisterExtension final Installed hooks = new Installed();

  private static final String SECRET_URI = "mongodb://app:hunter2@dbhost/orders";
  private static final String SHOWN_URI = "mongodb://[redacted]@dbhost/orders";

  record Database(String uri) implements Serializable {}

  record Lines(String line) implements Section, Serializable {
    @Override
    public String title() {
      return "Lines";
    }

    @Override
    public List<String> lines(boolean withValues) {
      return List.of(line);
    }
  }

  static final class Headers extends HashMap<String, String> {}

  private static Object valueOf(Object attached) {
    return firstValue(new Report("x").attach(attached));
  }

  private static Object firstValue(Report report) {
    return ReportAccess.stateOf(report).entries().get(0).value();
  }

  private static String everywhere(Report report) throws IOException {
    return report.render()
        + Reports.toJson(report)
        + printed(report)
        + Reports.findAll(report, String.class)
        + new String(Serial.write(report), UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "password",
        "DB_PASSWD",
        "client-secret",
        "accessToken",
        "apiKey",
        "X-API-Key",
        "api_key",
        "http.request.header.authorization",
        "Set-Cookie",
        "db.query.parameter.0",
        "jdbc.params[0]",
        "gen_ai.prompt",
        "gen_ai.completion.0.content",
        "gen_ai.input.messages",
        "gen_ai.output.messages",
        "gen_ai.system_instructions",
        "gen_ai.tool.call.arguments",
        "refresh_tokens"
      })
  void secretKeys_areHiddenInEveryOutput(String key) throws IOException {
    Report report =
        new Report("x")
            .attach(key, "hunter2")
            .attach(key, List.of("hunter2"))
            .attach(key, Attachment.lazy(() -> "hunter2"))
            .attach(key, "hunter2".toCharArray())
            .attach("headers", List.of(new HashMap<>(Map.of(key, "hunter2"))));
    assertThat(everywhere(report)).contains(key + ": [redacted]").doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "signingKey",
        "subscriptionKey",
        "jsessionid",
        "db.pass",
        "DBPass",
        "otp",
        "userOTP",
        "http.request.header.ocp-apim-subscription-key",
        "X-Hub-Signature-256",
        "shared_key",
        "pw",
        "sig",
        "jwt",
        "LOGDATA",
        "OAuthPvtKey",
        "card.cvv",
        "authorisation",
        "passcode"
      })
  void secretNames_countAsKeysInTextAndInJson(String name) {
    assertThat(Redaction.defaults().apply(name, "CANARY")).isEqualTo("[redacted]");
    for (String form :
        List.of("a %s=CANARY b", "{\"%s\":\"CANARY\"}", "X-%s: CANARY", "--%s CANARY")) {
      String text = form.formatted(name);
      assertThat(Config.current().scrub(text)).isEqualTo(text.replace("CANARY", "[redacted]"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cache.key",
        "key",
        "bypass",
        "passenger",
        "pass.count",
        "catalogData",
        "signature.algorithm",
        "session.id"
      })
  void similarNames_stay(String name) {
    assertThat(Redaction.defaults().apply(name, "plain")).isEqualTo("plain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "true", "FALSE"})
  void booleanOrEmptyText_showsUnlessTheUserHidesIt(String value) {
    String json = "{\"token\":\"" + value + "\"}";
    for (String key : List.of("password.expired", "token", "refresh_tokens", "otp")) {
      assertThat(Redaction.defaults().apply(key, value)).isEqualTo(value);
      assertThat(Redaction.defaults().hide(key).apply(key, value)).isEqualTo("[redacted]");
      assertThat(Redaction.allowOnly("other").apply(key, value)).isEqualTo("[redacted]");
    }
    assertThat(Redaction.defaults().apply("body", json)).isEqualTo(json);
    assertThat(Redaction.defaults().hide("token").apply("body", json))
        .asString()
        .doesNotContain("true", "FALSE");
    assertThat(Redaction.defaults().apply("db.query.parameter.0", value)).isEqualTo("[redacted]");
  }

  @Test
  void harmlessValues_stay() {
    Redaction defaults = Redaction.defaults();
    assertThat(defaults.apply("session", "abc-123")).isEqualTo("abc-123");
    assertThat(defaults.apply("gen_ai.usage.input_tokens", 12L)).isEqualTo(12L);
    assertThat(defaults.apply("gen_ai.usage.input_tokens", "12")).isEqualTo("12");
    assertThat(defaults.apply("gen_ai.prompt.name", "greet")).isEqualTo("greet");
    assertThat(defaults.apply("password.expired", true)).isEqualTo(true);
    assertThat(defaults.apply("otp", 123456)).isEqualTo("[redacted]");
    assertThat(defaults.apply("password_tokens", "123456")).isEqualTo("[redacted]");
    assertThat(defaults.apply("token", "123456")).isEqualTo("[redacted]");
    assertThat(defaults.apply("db.query.parameter.pin", 1234L)).isEqualTo("[redacted]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      url.full    | https://bob:p@ss@shop.test/a?x=1&y=&z=a=b | https://[redacted]@shop.test/a?x=1&y=&z=[redacted]
      url.full    | https://shop.test/@bob                    | https://shop.test/@bob
      url.full    | https://shop.test?to=bob@shop.test        | https://shop.test?to=[redacted]
      http.url    | http://bob:a;b@shop.test/#access=a        | http://[redacted]@shop.test/#access=[redacted]
      http.target | /login?next=http://a:b@c/&debug           | /login?next=[redacted]&debug
      jdbcUrl     | jdbc:oracle:thin:app/x@dbhost:1521/orders | jdbc:oracle:thin:[redacted]@dbhost:1521/orders
      url.query   | q=shoes&page=2                            | q=[redacted]&page=2
      jdbcUrl     | jdbc:h2:mem:a;PASSWORD=x                  | jdbc:h2:mem:a;PASSWORD=[redacted]
      """)
  void urls_loseUserInfoAndQueryValues(String key, String url, String expected) {
    assertThat(Redaction.defaults().apply(key, url)).isEqualTo(expected);
  }

  @Test
  void rules_canBeAddedNarrowedAndTurnedOff() {
    Redaction custom =
        Redaction.defaults()
            .hide("ssn", "*email*")
            .show("token.type")
            .rewrite((key, value) -> key.equals("card") ? value.toString().substring(12) : value);
    assertThat(
            Stream.of("SSN", "user.emailAddress", "tokenType", "lessn", "card")
                .map(key -> custom.apply(key, "4111111111111234")))
        .containsExactly(
            "[redacted]", "[redacted]", "4111111111111234", "4111111111111234", "1234");
    assertThat(custom.apply("card", "short, so the rule throws".substring(0, 5)))
        .isEqualTo("[redacted]");

    Redaction only = Redaction.allowOnly("order.*");
    assertThat(Stream.of("order.id", "order.token", "user").map(key -> only.apply(key, "v")))
        .containsExactly("v", "[redacted]", "[redacted]");

    hooks.with(b -> b.settings(Map.of("rootcause.redaction", "off")::get));
    assertThat(new Report("x").attach("password", "hunter2").render()).contains("hunter2");
  }

  @Test
  void hiddenSecret_isFoundButNotSerialized() throws IOException {
    Report report = new Report("x").attach("token", Attachment.hidden("hunter2"));
    assertThat(report.find(String.class)).contains("hunter2");
    assertThat(new String(Serial.write(report), UTF_8)).doesNotContain("hunter2");
  }

  @Test
  void shapes_areHiddenHoweverTheyAreAttached() throws IOException {
    for (Object value :
        List.of(
            SECRET_URI,
            URI.create(SECRET_URI),
            CharBuffer.wrap(SECRET_URI),
            new Database(SECRET_URI),
            List.of(new Database(SECRET_URI)),
            new String[] {SECRET_URI},
            Map.of(SECRET_URI, 1),
            Map.of("a", Set.of(SECRET_URI)),
            Attachment.note(SECRET_URI),
            Attachment.lazy(() -> SECRET_URI))) {
      assertThat(everywhere(new Report("x").attach(value).attach("any", value)))
          .contains(SHOWN_URI)
          .doesNotContain("hunter2");
    }
  }

  @Test
  void shapes_areHiddenInNotesTheMdcAndFormatterOutput() throws IOException {
    hooks.with(
        b ->
            b.reportCreationHook(MdcHook.create())
                .attachmentFormatter(Long.class, n -> SECRET_URI));
    MDC.put("mdc", SECRET_URI);
    try (ScopedNote unused = ScopedNote.open("note", SECRET_URI)) {
      assertThat(everywhere(new Report("x").attach("long", 1L)))
          .contains("mdc: " + SHOWN_URI, "note: " + SHOWN_URI, "long: " + SHOWN_URI)
          .doesNotContain("hunter2");
    }
  }

  @Test
  void shapes_areHiddenBeforeTheCut() {
    hooks.with(b -> b.limit(Limit.VALUE_LENGTH, 32));
    Database database = new Database("x".repeat(50) + "?password=" + "hunter2".repeat(9));
    assertThat(new Report("x").attach(database).render()).doesNotContain("hunter2");
  }

  @Test
  void serializedReport_holdsNoSecretOfASectionOrHiddenOrDeepValue() throws IOException {
    Object deep = new Database(SECRET_URI);
    for (int i = 0; i < 20; i++) {
      deep = List.of(deep);
    }
    Report report = new Report("x").attach(deep).attach(Attachment.hidden(SECRET_URI));
    assertThat(new String(Serial.write(report), UTF_8)).doesNotContain("hunter2");
    assertThat(new String(Serial.write(new Report("x").attach(new Lines(SECRET_URI))), UTF_8))
        .contains(SHOWN_URI)
        .doesNotContain("hunter2");
  }

  @Test
  void value_ofAContainerWithASecret_isARedactedCopy() {
    Map<String, Object> map = new HashMap<>(Map.of("user", "bob"));
    Report report = new Report("x").attach(map);
    assertThat(firstValue(report)).isSameAs(map);

    map.put("db", List.of(Map.of("password", "hunter2"), Set.of(SECRET_URI)));
    Object copy =
        Map.of("user", "bob", "db", List.of(Map.of("password", "[redacted]"), Set.of(SHOWN_URI)));
    assertThat(firstValue(report)).isEqualTo(copy);
    assertThat((Object) report.find(Map.class).orElseThrow()).isEqualTo(copy);
    assertThat(map.toString()).contains("hunter2");
  }

  @Test
  void find_givesAnApplicationsOwnObjectAsItIs() {
    Database database = new Database(SECRET_URI);
    Headers headers = new Headers();
    headers.put("Cookie", "hunter2");
    Report report = new Report("x").attach(database).attach(headers);
    assertThat(report.find(Database.class)).containsSame(database);
    assertThat(report.find(Headers.class)).containsSame(headers);
    assertThat(report.find(Map.class).toString()).contains("Cookie=[redacted]");
  }

  @Test
  void value_ofACycle_neverLeadsBackToTheSecret() {
    Map<String, Object> map = new HashMap<>();
    map.put("children", List.of(List.of(map)));
    assertThat(valueOf(map) == map).isTrue();
    map.put("password", "hunter2");
    assertThat(valueOf(map))
        .isEqualTo(Map.of("children", List.of(List.of("...")), "password", "[redacted]"));
  }

  @Test
  void value_beyondTheBounds_isLeftOut() {
    Object deep = SECRET_URI;
    for (int i = 0; i < 100_000; i++) {
      deep = List.of(deep);
    }
    assertThat(valueOf(deep).toString()).contains("[...]");
    List<String> wide = new ArrayList<>(Collections.nCopies(300_000, "a"));
    wide.add(SECRET_URI);
    assertThat(valueOf(wide).toString()).endsWith("a, ...]");
  }

  @Test
  void settings_hideMoreThanCodeButNeverLess() {
    Map<String, String> settings =
        Map.of(
            "rootcause.hide-keys", "user.email, *phone*",
            "rootcause.show-keys", "ssn, token.type, demo.uri, user.*");
    Redaction inCode = Redaction.defaults().hide("ssn").show("phone");
    hooks.with(b -> b.settings(settings::get).redaction(inCode));
    assertThat(
            Stream.of("userEmail", "phone", "ssn", "token.type", "other")
                .map(key -> Redaction.current().apply(key, "v")))
        .containsExactly("[redacted]", "[redacted]", "[redacted]", "v", "v");
    assertThat(new Report("x").attach("demo.uri", List.of(new Database(SECRET_URI))).render())
        .contains(SECRET_URI);
    assertThat(Config.current().scrub("{\"user.email\":\"a\",\"max_tokens\":5}"))
        .isEqualTo("{\"user.email\":\"[redacted]\",\"max_tokens\":5}");
  }

  @Test
  void allowKeys_narrowWhatCodeAllows() {
    Map<String, String> settings = Map.of("rootcause.allow-keys", "order.*, user");
    hooks.with(b -> b.settings(settings::get).redaction(Redaction.allowOnly("order.*", "sku")));
    assertThat(Stream.of("order.id", "user", "sku").map(k -> Redaction.current().apply(k, "v")))
        .containsExactly("v", "[redacted]", "[redacted]");
  }

  @Test
  void scrub_changesNothingWhenRedactionIsOff() {
    assertThat(Config.current().scrub(SECRET_URI)).isEqualTo(SHOWN_URI);
    hooks.with(b -> b.redaction(Redaction.off()));
    assertThat(Config.current().scrub(SECRET_URI)).isEqualTo(SECRET_URI);
  }

  @Test
  void ordinaryValues_allocateNothing() {
    Redaction redaction = Redaction.defaults();
    String[] keys = {"method", "status", "url.full", "db.query.text", "user_agent"};
    Object[] values = {
      "GET",
      200L,
      "http://shop.test:8080/orders/7",
      "select a from t where id = ?",
      "Java/17.0 (x; y) mkdir -p --dry-run a_b npm_config_cache sk-SK API"
    };
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    int same = 0;
    for (int i = -15; i < 30_000; i++) {
      before = i == 0 || i == -15 ? threads.getCurrentThreadAllocatedBytes() : before;
      Object value = values[Math.floorMod(i, 5)];
      same += redaction.apply(keys[Math.floorMod(i, 5)], value) == value ? 1 : 0;
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(allocated).isLessThan(10_000);
    assertThat(same).isEqualTo(30_015);
  }
}
