package dev.rootcause.otel;

import static dev.rootcause.testing.Traces.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.Serial;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Value;
import io.opentelemetry.api.trace.SpanBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SpanSecretsTest {
  @RegisterExtension final Traced traced = new Traced();

  private static Report failIn(SpanBuilder span) {
    return Spans.inSpan(span, () -> new Report("failed"));
  }

  private static Map<String, Object> attributes(Throwable failure) {
    return SpanTrace.of(failure).orElseThrow().spans().get(0).attributes();
  }

  @Test
  void attributes_loseSecretsAndKeepTheRest() throws Exception {
    traced.collect();
    Value<?> nested = Value.of(Map.of("db", Value.of(Map.of("password", Value.of("CANARY")))));
    Report report =
        failIn(
            traced
                .span("query")
                .setAttribute("db.connection_string", "Server=dbhost;Password=CANARY")
                .setAttribute("db.query.text", "select id from users where pin = 'CANARY'")
                .setAttribute("jdbc.params[0]", "(CANARY)")
                .setAttribute(AttributeKey.stringArrayKey("hosts"), List.of("a", "x://u:CANARY@b"))
                .setAttribute(AttributeKey.valueKey("config"), nested));

    assertThat(attributes(report))
        .isEqualTo(
            Map.of(
                "db.connection_string", "Server=dbhost;Password=[redacted]",
                "db.query.text", "select id from users where pin = '[redacted]'",
                "jdbc.params[0]", "[redacted]",
                "hosts", List.of("a", "x://[redacted]@b"),
                "config", "{\"db\":{\"password\":\"[redacted]\"}}"));
    assertThat(attributes(Serial.copy(report))).isEqualTo(attributes(report));
    assertThat(
            report.render()
                + Reports.toJson(report)
                + printed(report)
                + new String(Serial.write(report), UTF_8))
        .doesNotContain("CANARY");
  }

  @Test
  void settings_hideAndShowAttributes() throws Exception {
    Map<String, String> settings =
        Map.of("rootcause.hide-keys", "user.email", "rootcause.show-keys", "db.query.text");
    traced.install(
        Hooks.builder().settings(settings::get).reportCreationHook(SpanCollector.create()));
    String query = "select 1 from t where a = 'shown'";
    Report report =
        failIn(
            traced
                .span("query")
                .setAttribute("user.email", "bob@shop.test")
                .setAttribute("db.query.text", query));

    assertThat(attributes(Serial.copy(report)))
        .isEqualTo(Map.of("user.email", "[redacted]", "db.query.text", query));
    assertThat(report.render()).contains(query);
    assertThat(Reports.toJson(report)).contains(query);
  }
}
