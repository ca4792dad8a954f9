package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.block;
import static dev.rootcause.cli.Samples.repeat;
import static dev.rootcause.cli.Samples.trace;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A shared line is a likely cause, or is left out. */
class SharedTest {
  private static final String INNER = "values in shop.Stock.take(Source.java:7): ";

  private static String entry(String method, String... rows) {
    return HEAD
        + trace(
            "java.lang.IllegalStateException: Broken",
            "org.apache.kafka.Producer.send",
            method,
            "shop.Api.get")
        + block(rows);
  }

  private static List<String> shared(String log) {
    return Run.json(log)
        .at("/groups/0/shared")
        .valueStream()
        .map(each -> each.get("name").asText() + "=" + each.get("value").asText())
        .toList();
  }

  @Test
  void pathsWithBlanks_andTextThatLooksLikeOurOwn_areReadWhole() {
    String log =
        repeat(
            4,
            i ->
                entry(
                    "shop.Stock.take",
                    INNER
                        + "file=/data/My Reports "
                        + i
                        + "/a.csv note=\"2 omitted: none\" sku=\"A-1\""));

    assertThat(shared(log)).containsExactly("note=2 omitted: none", "sku=A-1");
  }

  @Test
  void librariesValues_defaults_constantsAndRepeats_areLeftOut() {
    String log =
        entry(
                "shop.Stock.take",
                "values in org.apache.kafka.Producer.send(Source.java:7): topic=\"orders\" keySerializer=null",
                INNER + "veto=false this.cache=null order=Order[tenant=\"cedar\", sku=\"A-1\"]",
                "values in shop.Api.get(Source.java:7): this.timeout=30",
                "span GET /orders{http.response.status_code=500 url.path=\"/orders\" tenant=\"cedar\"}")
            .repeat(22);

    assertThat(shared(log)).containsExactly("tenant=cedar", "order.sku=A-1");
  }

  @Test
  void nullThatTheMessageNames_stays() {
    String log =
        entry("shop.Stock.take", INNER + "order=Order[address=null, note=null]")
            .replace("Broken", "because \"order.address\" is null");

    assertThat(shared(log.repeat(3))).containsExactly("order.address=null");
  }

  @Test
  void tenantOfEveryEntry_staysThoughHalfOfAllTrafficIsHis_orTheCauseHasOtherFingerprints() {
    String failing = entry("shop.Stock.take", "span GET{tenant=\"cedar\"}");
    String others =
        repeat(
            20,
            i ->
                entry(
                    "shop.Bank.charge",
                    "span GET{tenant=\"" + (i % 5 < 3 ? "cedar" : "elm") + "\"}"));

    assertThat(shared(failing.repeat(22) + others)).containsExactly("tenant=cedar");
    assertThat(shared(failing.repeat(22) + failing.replace("Api.get", "Api.put").repeat(5)))
        .containsExactly("tenant=cedar");
  }

  @Test
  void majorityThatChanceExplains_isLeftOut() {
    String log =
        repeat(10, i -> entry("shop.Stock.take", INNER + "country=" + (i < 6 ? "IT" : "DE")));
    String others =
        repeat(
            8,
            i ->
                entry(
                    "shop.Bank.charge",
                    "values in shop.Bank.charge(Source.java:7): country=" + (i < 2 ? "IT" : "DE")));

    assertThat(shared(log + others)).isEmpty();
  }

  @Test
  void mdcField_isSharedOnlyIfOtherFailuresDiffer() {
    String log =
        repeat(
            30,
            i ->
                "{\"level\":\"ERROR\",\"message\":\"Failed\",\"host\":\"box\",\"thread_name\":\"t%d\",\"tenant\":\"t%d\",\"stack_trace\":%s}\n"
                    .formatted(
                        i / 20,
                        i < 20 ? 0 : i,
                        new TextNode(entry("shop.Kind" + i / 20 + ".run"))));

    assertThat(shared(log)).containsExactly("tenant=t0");
  }

  @Test
  void valuesOfACaughtException_areNotTheLoggedOnes() {
    String log =
        entry(
            "shop.Stock.take",
            INNER + "sku=\"A-1\"",
            "caught java.io.IOException in shop.Stock.take(Source.java:7), 2 ms earlier",
            INNER + "truck=\"T-52\"",
            "passed shop.Yard.next(Yard.java:17)");

    assertThat(shared(log.repeat(3))).containsExactly("sku=A-1");
    assertThat(Run.text(log)).contains("  at shop.Stock.take(");
  }
}
