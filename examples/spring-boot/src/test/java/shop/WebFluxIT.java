package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Service;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Boot's default log, on WebFlux. */
class WebFluxIT {
  private static Service shop;

  @BeforeAll
  static void start() throws IOException {
    shop =
        Shop.start(
            Shop.JAR,
            "--spring.main.web-application-type=reactive",
            Shop.PROPAGATE_TO_ASYNC,
            Shop.SEND_STACK_TRACES,
            Shop.SEND_MESSAGES);
  }

  @AfterAll
  static void stop() throws IOException {
    shop.close();
  }

  @Test
  void failureAfterAThreadHop_showsWhereItWasThrown() throws Exception {
    assertThat(shop.get("/quote/A-1").statusCode()).isEqualTo(500);
    String entry = shop.entryWith("/quote/A-1");
    assertThat(entry).contains("Elastic-", "500 Server Error");
    assertThat(Shop.blockOf(entry))
        .isEqualTo(
            """
            at trace trace_id=ID
            at failure fingerprint=ID seen=N
            at spans where it was thrown:
            at span price.lookup{sku="A-1"}
            at span http get /quote/{sku}{http.url="/quote/A-1"}\
            """);
  }

  @Test
  void stackTraceInTheResponse_hasNoAttachmentsOrSpans() throws Exception {
    assertThat((String) Shop.json(shop.get("/checkout/c-2")).get("trace"))
        .contains("Checkout failed", "at shop.Stock.")
        .doesNotContain("Leeds", "cart.id", "A-113", "trace_id");
    assertThat(shop.entryWith("/checkout/c-2"))
        .containsOnlyOnce("warehouse: Leeds")
        .containsOnlyOnce("cart.id=\"c-2\"")
        .containsOnlyOnce("sku=\"A-113\"");
  }

  @Test
  void statusUnderAReport_reachesTheClient() throws Exception {
    assertThat(Shop.json(shop.get("/orders/7")))
        .containsEntry("status", 404)
        .containsEntry("message", "No order 7");
  }

  @Test
  void concurrentRequests_neverMix() throws Exception {
    Clients.assertEachEntryShowsOneRequest(shop, "/quote/", "/checkout/", "/discount/");
  }

  @Test
  void startUp_saysWhatIsActiveAndNoMore() throws Exception {
    shop.await("Started ShopApplication");
    assertThat(shop.output())
        .containsOnlyOnce(" dev.rootcause  ")
        .contains("Spans in logged exceptions: on, for Logback. Unsampled requests: recorded")
        .doesNotContain("not eligible");
  }
}
