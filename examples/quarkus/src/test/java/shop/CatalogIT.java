package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Real requests to the packaged application, none of them sampled. */
class CatalogIT {
  private static Jvm shop() {
    return Jvm.program("-jar", "target/quarkus-app/quarkus-run.jar")
        .options("-XX:+UseSerialGC", "-Dquarkus.http.port=0");
  }

  private static String entryOfFailing(Service shop, String path, String lastLine)
      throws Exception {
    String url = shop.await("Listening on: (http://127.0.0.1:\\d+)\\D").group(1) + path;
    assertThat(
            ((HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY))
                .getResponseCode())
        .isEqualTo(500);
    return shop.await(
            "(?s)HTTP Request to \\S*"
                + Pattern.quote(path)
                + "\\S* failed.*?"
                + lastLine
                + "[^\n]*\n")
        .group();
  }

  @Test
  void errorLog_hasTheBlockOnWorkerThreadsAndInAUni() throws Exception {
    try (Service shop = new Service(shop())) {
      String worker = entryOfFailing(shop, "/price/A-113?page=0&customer=7", "at span GET");
      System.out.println(worker.replaceAll("(?m)^\tat (?!shop).*\n", ""));

      assertThat(worker)
          .contains(
              "at spans where it was thrown:\n\t\tat span price.lookup{",
              "sku=\"A-113\"",
              "url.query=\"page=0&customer=[redacted]\"");
      assertThat(entryOfFailing(shop, "/quote/A-2", "at span GET"))
          .contains("NumberFormatException", "url.path=\"/quote/A-2\"");
      assertThat(entryOfFailing(shop, "/reserve/A-3", "at span GET"))
          .contains("at value warehouse: Leeds", "url.path=\"/reserve/A-3\"")
          .doesNotContain("sampled");
      assertThat(shop.output().split("context of this failure", -1)).hasSize(4);
      assertThat(shop.output().split("at failure fingerprint=", -1)).hasSize(4);
    }
  }

  @Test
  void javaAgent_addsValuesWithNoSetting() throws Exception {
    try (Service shop = new Service(shop().options("-javaagent:" + System.getProperty("agent")))) {
      assertThat(entryOfFailing(shop, "/price/A-113", "at span GET"))
          .containsOnlyOnce("context of this failure")
          .containsPattern(
              "seen=1\n\t\tat values in shop.Catalog\\$Prices.cents\\S+ sku=\"A-113\"\n"
                  + "\t\tat values in shop.Catalog.price\\S+ sku=\"A-113\"\n\t\tat spans ");
      assertThat(shop.output()).contains("Values: on, in the Quarkus application.");
    }
  }

  @Test
  void tree_printsInAColouredAsyncLog() throws Exception {
    try (Service shop =
        new Service(
            shop()
                .options(
                    "-Drootcause.logs=tree",
                    "-Dquarkus.log.console.async.enabled=true",
                    "-Dquarkus.console.color=true"))) {
      assertThat(entryOfFailing(shop, "/price/A-113", "frames hidden \\("))
          .contains("Tracing spans where it was thrown", "price.lookup{")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void categoryWithAHandlerOfItsOwn_hasTheBlockInItsFirstEntry() throws Exception {
    String category =
        "-Dquarkus.log.category.\"io.quarkus.vertx.http.runtime.QuarkusErrorHandler\".";
    Jvm jvm =
        shop()
            .options(
                // So that loggers are collected during start-up.
                "-Xmn2m",
                "-Dquarkus.log.handler.console.own.format=own %s%e%n",
                category + "handlers=own",
                category + "use-parent-handlers=false");
    try (Service shop = new Service(jvm)) {
      assertThat(entryOfFailing(shop, "/price/A-113", "at span GET")).contains("price.lookup{");
      assertThat(shop.output()).containsOnlyOnce("own HTTP Request");
    }
  }
}
