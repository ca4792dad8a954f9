package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Serial;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedactionTest {
  @RegisterExtension final Installed hooks = new Installed();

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

  @Test
  void harmlessValues_stay() {
    Redaction defaults = Redaction.defaults();
    assertThat(defaults.apply("session", "abc-123")).isEqualTo("abc-123");
    assertThat(defaults.apply("gen_ai.usage.input_tokens", 12L)).isEqualTo(12L);
    assertThat(defaults.apply("gen_ai.usage.input_tokens", "12")).isEqualTo("12");
    assertThat(defaults.apply("password.expired", true)).isEqualTo(true);
    assertThat(defaults.apply("token", "123456")).isEqualTo("[redacted]");
    assertThat(defaults.apply("db.query.parameter.pin", 1234L)).isEqualTo("[redacted]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      url.full    | https://bob:p@ss@shop.test/a?x=1&y=&z=a=b | https://[redacted]@shop.test/a?x=[redacted]&y=&z=[redacted]
      url.full    | https://shop.test/@bob                    | https://shop.test/@bob
      url.full    | https://shop.test?to=bob@shop.test        | https://shop.test?to=[redacted]
      http.url    | http://bob:a;b@shop.test/#access=1        | http://[redacted]@shop.test/#access=[redacted]
      http.target | /login?next=http://a:b@c/&debug           | /login?next=[redacted]&debug
      url.query   | q=shoes&page=2                            | q=[redacted]&page=[redacted]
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
}
