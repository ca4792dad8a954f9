package dev.rootcause;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values of a URL's query show. */
class QueryTest {
  private static final Pattern VALUE = Pattern.compile("=([^&]*)");

  @RegisterExtension final Installed installed = new Installed();

  /** A span's attributes are redacted twice: when they are captured, and when they print. */
  private static void assertShows(String query, String expected) {
    Map.of("url.query", "", "url.full", "https://shop.test/a?")
        .forEach(
            (key, before) -> {
              assertThat(attached(key, before + query)).isEqualTo(before + expected);
              assertThat(attached(key, before + expected)).isEqualTo(before + expected);
            });
    assertThat(attached("url", URI.create("/a?" + query))).isEqualTo("/a?" + expected);
  }

  private static String attached(String key, Object value) {
    String line =
        new Report("x")
            .attach(key, value)
            .render()
            .lines()
            .filter(it -> it.contains(key + ": "))
            .findFirst()
            .orElseThrow();
    return line.substring(line.indexOf(": ") + 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "page=0&size=99999&offset=-1",
        "express=true&draft=FALSE&q=&flag",
        "token=&pin=",
        "shipping=2&author_id=7&bypass=1&keyword=3",
        "p%61ge=2&filter%5Bid%5D=3&%F0%9F%98%80=4"
      })
  void harmlessValues_show(String query) {
    assertShows(query, query);
    assertThat(installed.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"123456", "1.5", "1e3", "+1", "%31", "yes", "1;b=2", "1#b=2", "1?b=2"})
  void otherValues_areHidden(String value) {
    assertShows("a=" + value + "&page=1", "a=[redacted]&page=1");
  }

  @Test
  void suspectNames_hideNumbersToo() {
    String names =
        """
        pin PIN pin2 pinNumber pinnumber card_pin_value new-pin-confirm otp otp_value code codes \
        smsCode sms_code_1 code_value cvv cvv2 cvc csc puk ssn key api_key auth nonce mfa 2fa \
        verification token password pass_number pw secret sig user%5Bpin%5D pin%5B0%5D %70in \
        %70%61ssword %2570in""";
    for (String name : names.split(" ", -1)) {
      assertShows("page=1&" + name + "=1234", "page=1&" + name + "=[redacted]");
    }
    assertThat(attached("url.query", "%70in%=1234")).isEqualTo("%70in%=[redacted]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      show-keys  | sort,code      | sort=name&code=7&q=x    | sort=name&code=7&q=[redacted]
      show-keys  | sort           | %73ort=name             | %73ort=name
      show-keys  | sort           | sort=name#code=abc      | sort=[redacted]
      show-keys  | sort           | sort=name;password=abc  | sort=[redacted]
      show-keys  | url*           | q=shoes&pin=1           | q=shoes&pin=1
      hide-keys  | *zip*,vip      | %7Aip=1&vip=true&page=1 | %7Aip=[redacted]&vip=[redacted]&page=1
      allow-keys | url*,page,sort | page=1&size=2&sort=name | page=1&size=[redacted]&sort=[redacted]
      """)
  void keyLists_reachTheNames(String list, String patterns, String query, String expected) {
    installed.with(hooks -> hooks.settings(Map.of("rootcause." + list, patterns)::get));

    assertShows(query, expected);
  }

  @ParameterizedTest
  @CsvSource({"rootcause.show-keys,url* email", "rootcause.redaction,off"})
  void hideKeys_winsInAQueryThatIsOtherwiseShown(String setting, String value) {
    installed.with(
        hooks -> hooks.settings(Map.of(setting, value, "rootcause.hide-keys", "email")::get));

    assertShows("email=a@b.test&q=shoes", "email=[redacted]&q=shoes");
  }

  @Provide
  Arbitrary<String> queries() {
    return Arbitraries.of("& = ? ; # % page pin token 7 123456 true CANARY".split(" "))
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 3_000, seed = "1")
  void anyQuery_showsOnlyHarmlessValuesAndIsStable(@ForAll("queries") String query) {
    String once = (String) Redaction.defaults().apply("url.query", query);

    assertThat(VALUE.matcher(once).results().map(match -> match.group(1)))
        .allMatch(value -> value.matches("|true|7{1,5}|\\[redacted]"));
    assertThat(once).doesNotContainPattern("(pin|token)=7");
    // A part without a sign may be the rest of a password, which a second pass then hides too.
    if (Stream.of(once.split("&", -1)).allMatch(part -> part.matches("\\w+=.*"))) {
      assertThat(Redaction.defaults().apply("url.query", once)).isEqualTo(once);
    }
  }
}
