package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boot's default log, on Spring MVC. */
class MvcIT {
  private static Path logFile;
  private static Service shop;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    logFile = folder.resolve("shop.log");
    shop =
        Shop.start(
            Shop.JAR,
            "--logging.file.name=" + logFile,
            Shop.PROPAGATE_TO_ASYNC,
            Shop.SEND_STACK_TRACES,
            Shop.SEND_MESSAGES);
  }

  @AfterAll
  static void stop() throws IOException {
    shop.close();
  }

  private static String entryOf(String path, int status) throws Exception {
    assertThat(shop.get(path).statusCode()).isEqualTo(status);
    return shop.entryWith(path);
  }

  @Test
  void uncaughtException_showsWhereItWasThrown() throws Exception {
    String entry = entryOf("/price/A-1", 500);
    assertThat(entry)
        .contains("IllegalStateException: The price list has expired\n\tat shop.Prices.");
    assertThat(Shop.blockOf(entry))
        .isEqualTo(
            """
            at trace trace_id=ID
            at failure fingerprint=ID seen=N
            at spans where it was thrown:
            at span price.lookup{sku="A-1"}
            at span http get /price/{sku}{http.url="/price/A-1"}\
            """);
  }

  @Test
  void sqlError_showsTheQuerysSpan() throws Exception {
    String entry = entryOf("/stock/A-2", 500);
    assertThat(entry).contains("Table \"STOCK\" not found");
    assertThat(Shop.blockOf(entry))
        .contains("thrown:\nat span stock.count{sku=\"A-2\"}\nat span http get /stock/{sku}{");
  }

  @Test
  void templateError_showsItsRequestInThymeleafsEntryAndTomcats() throws Exception {
    assertThat(shop.get("/products/A-3").statusCode()).isEqualTo(500);
    String span = "at span http get /products/{sku}{http.url=\"/products/A-3\"";
    assertThat(shop.entryWith("logged:\n\t\t" + span + "}")).contains("[THYMELEAF]");
    // By now the span has ended. Its outcome and exception would say nothing new.
    assertThat(shop.entryWith("thrown:\n\t\t" + span))
        .contains("with root cause", span + " status=\"500\"}");
  }

  @Test
  void wrappedReport_survivesTomcatsPeeling() throws Exception {
    String entry = entryOf("/reserve/A-4", 500);
    assertThat(entry).contains("with root cause\n\norg.h2.").containsOnlyOnce("trace_id=");
    assertThat(Shop.blockOf(entry))
        .containsSubsequence(
            "at report Cannot reserve",
            "at report No stock count",
            "at value region: eu-1",
            "at value warehouse: Leeds",
            "at span stock.count{sku=\"A-4\"}")
        .containsOnlyOnce("http.url=\"/reserve/A-4\"");
  }

  @Test
  void caughtAndLogged_showsWhereItWasLogged() throws Exception {
    assertThat(Shop.blockOf(entryOf("/discount/FREE", 200)))
        .isEqualTo(
            """
            at trace trace_id=ID
            at failure fingerprint=ID seen=N
            at spans where it was logged:
            at span http get /discount/{code}{http.url="/discount/FREE"}\
            """);
  }

  @Test
  void asyncMethod_showsTheRequestThatCalledIt() throws Exception {
    String entry = entryOf("/brochure/ada", 200);
    assertThat(entry).contains("task-", "The printer is out of paper");
    assertThat(Shop.blockOf(entry))
        .contains("logged:\nat span http get /brochure/{customer}{http.url=\"/brochure/ada\"");
  }

  @Test
  void scheduledTask_showsItsSpansWithoutPlaceholders() throws Exception {
    assertThat(Shop.blockOf(shop.entryWith("error occurred in scheduled task")))
        .isEqualTo(
            """
            at trace trace_id=ID
            at failure fingerprint=ID seen=N
            at spans where it was thrown:
            at span price.lookup{sku="BESTSELLER"}
            at span task backOffice.reprice\
            """);
  }

  @Test
  void logFile_hasTheSameBlock() throws Exception {
    String block = Shop.blockOf(entryOf("/price/A-5", 500));
    assertThat(Shop.blockOf(Files.readString(logFile).replaceAll("(?s)(/price/A-5.*?\n).*", "$1")))
        .isEqualTo(block);
  }

  @Test
  void stackTraceInTheResponse_hasNoAttachmentsOrSpans() throws Exception {
    assertThat((String) Shop.json(shop.get("/checkout/c-6")).get("trace"))
        .contains("Checkout failed", "at shop.Stock.")
        .doesNotContain("Leeds", "c-6", "A-113", "trace_id");
    assertThat(shop.entryWith("/checkout/c-6")).contains("Leeds");
  }

  @Test
  void statusUnderAReport_reachesTheClient() throws Exception {
    assertThat(Shop.json(shop.get("/orders/7")))
        .containsEntry("status", 404)
        .containsEntry("message", "No order 7");
  }

  @Test
  void concurrentRequests_neverMix() throws Exception {
    Clients.assertEachEntryShowsOneRequest(
        shop, "/price/", "/stock/", "/checkout/", "/discount/", "/brochure/");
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
