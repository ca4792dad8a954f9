package dev.rootcause.otel;

import static io.opentelemetry.api.trace.SpanKind.CLIENT;
import static io.opentelemetry.api.trace.SpanKind.SERVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.internal.door.LoggedFailure;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which attributes text leaves out. */
class NoiseTest {
  private static final String SOME = "http.route=/a server.port=80 thread.id=7 user.id=u-1";

  @RegisterExtension final Traced traced = new Traced();

  private SpanBuilder span(SpanKind kind, String name, String attributes) {
    SpanBuilder span = traced.span(name).setSpanKind(kind);
    for (String pair : attributes.split(" ", -1)) {
      String[] parts = pair.split("=", 2);
      span.setAttribute(parts[0], parts[1]);
    }
    return span;
  }

  private String line(SpanKind kind, String name, String attributes) {
    String block =
        Spans.inSpan(span(kind, name, attributes), () -> Traced.block(new IOException()));
    return block.substring(block.lastIndexOf("at span ") + "at span ".length()).strip();
  }

  @Test
  void serverSpan_keepsWhatWasAskedFor() {
    String attributes =
        """
        client.address=10.0.0.9 client.port=5 http.request.method=GET http.route=/owners/{id} \
        network.peer.address=10.0.0.9 network.protocol.version=1.1 server.address=shop \
        server.port=80 thread.id=7 thread.name=exec-1 url.path=/owners/3 url.query=page=0&q=x \
        url.scheme=http user_agent.original=curl""";

    assertThat(line(SERVER, "GET /owners/{id}", attributes))
        .isEqualTo("GET /owners/{id}{url.path=\"/owners/3\" url.query=\"page=0&q=[redacted]\"}");
  }

  @Test
  void clientSpan_keepsItsHost() {
    assertThat(line(CLIENT, "GET", "http.request.method=GET server.address=stock server.port=81"))
        .isEqualTo("GET{server.address=\"stock\" server.port=\"81\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "SELECT shop.orders, db.operation.name, SELECT, false",
    "Orders.ship, code.function.name, com.shop.Orders.ship, false",
    "Orders.ship, code.namespace, com.shop.Orders, false",
    "Orders.ship, code.function, ship, false",
    "shop.Orders/Ship, rpc.method, Ship, false",
    "http get /a, method, GET, false",
    "ship, code.function.name, com.shop.Orders.ship, true",
    "Orders.shipAll, code.function, ship, true",
    "GET /a/b, http.route, /a, true",
    "checkout, http.request.method, GET, true",
    "charge card, payment, card, true",
    "reply, threadId, 7, true"
  })
  void attribute_goesOnlyIfTheNameGivesIt(String name, String key, String value, boolean stays) {
    assertThat(line(SpanKind.INTERNAL, name, key + "=" + value))
        .isEqualTo(stays ? name + "{" + key + "=\"" + value + "\"}" : name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''              | {user.id="u-1"}
      User.*          | {server.port="80" thread.id="7"}
      *.port thread.* | {user.id="u-1"}
      none            | {http.route="/a" server.port="80" thread.id="7" user.id="u-1"}
      """)
  void setting_replacesTheList(String patterns, String shown) {
    traced.install(Hooks.builder().settings(Map.of("rootcause.omit-keys", patterns)::get));

    assertThat(line(SERVER, "GET /a", SOME)).isEqualTo("GET /a" + shown);
  }

  @Test
  void codeJsonAndFields_keepEveryAttribute() {
    traced.collect();
    Report report = Spans.inSpan(span(SERVER, "GET /a", SOME), () -> new Report("x"));

    assertThat(report.render()).contains("GET /a{user.id=\"u-1\"}");
    assertThat(report.getSuppressed()[0].getMessage()).endsWith("GET /a{user.id=\"u-1\"}");
    assertThat(SpanTrace.of(report).orElseThrow().spans().get(0).attributes())
        .containsOnlyKeys("http.route", "server.port", "thread.id", "user.id");
    assertThat(Reports.toJson(report))
        .contains("\"http.route\"", "\"server.port\"", "\"thread.id\"");
    assertThat(LoggedFailure.capture(report).fields())
        .containsKeys(
            "rootcause.span.http_route", "rootcause.span.server_port", "rootcause.span.thread_id");
  }
}
