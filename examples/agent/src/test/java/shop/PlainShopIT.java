package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import dev.rootcause.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real requests to the fat jar, none of them sampled. */
class PlainShopIT {
  private static final String JAR = "target/shop-app.jar";

  private static Jvm shop() {
    return Jvm.program("-jar", JAR, "--server.port=0").options(Agent.EXTENSION);
  }

  private static String failing(Service shop, String path, String text) throws Exception {
    assertThat(shop.get(path).statusCode()).isEqualTo(500);
    return shop.entryWith(text);
  }

  private static void assertShowsEachRequest(Service shop) throws Exception {
    assertThat(failing(shop, "/price/A-113?key=hunter2", "has expired"))
        .containsOnlyOnce("Suppressed: dev.rootcause.ReportDetails")
        .containsPattern(
            "at spans where it was logged:\n\t\tat span GET /price/\\{sku}\\{.*url.path=\"/price/A-113\" url.query=\"key=\\[redacted]\"")
        .doesNotContain("hunter2");
    assertThat(failing(shop, "/stock/A-113", "JdbcSQLSyntaxErrorException"))
        .containsOnlyOnce("trace_id=")
        .containsPattern("at span GET /stock/\\{sku}\\{");
    assertThat(shop.get("/discount/FREE").statusCode()).isEqualTo(200);
    assertThat(shop.entryWith("No such discount")).contains("url.path=\"/discount/FREE\"");
    assertThat(shop.output())
        .containsOnlyOnce("Rootcause is active. Spans in logged exceptions: on")
        .contains("Unsampled requests: recorded")
        .doesNotContainPattern("otel.javaagent.*] (WARN|ERROR)");
  }

  @Test
  void jar_hasNoneOfOurClassesAndNoOpenTelemetry() throws IOException {
    try (ZipFile jar = new ZipFile(JAR)) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.startsWith("BOOT-INF")))
          .isNotEmpty()
          .noneMatch(name -> name.matches(".*(rootcause|opentelemetry).*"));
    }
  }

  @Test
  void oneFlag_addsTheBlockToTheDefaultLogAndNothingToResponses() throws Exception {
    try (Service shop =
        new Service(
            Agent.quiet(shop().arguments("--spring.web.error.include-stacktrace=always")))) {
      assertShowsEachRequest(shop);
      System.out.println(shop.entryWith("has expired").replaceAll("(?m)^\tat (?!shop).*\n", ""));
      assertThat(shop.get("/price/A-113").body())
          .contains("at shop.PlainShop.price")
          .doesNotContain("rootcause", "at span");
    }
  }

  @Test
  void onJdk25WithExceptionsAsLogRecords_theExportsHaveTheSpansAndTheFailedTrace(@TempDir Path dir)
      throws Exception {
    Path json = dir.resolve("log.json");
    Jvm jvm =
        shop()
            .home(Jdk25.home())
            .options("-Dotel.instrumentation.common.v3-preview=true")
            .env("OTEL_SEMCONV_EXCEPTION_SIGNAL_PREVIEW", "logs")
            .env("ROOTCAUSE_EXPORT_FAILURES", "on")
            .arguments(
                "--logging.file.name=" + json,
                "--logging.structured.format.file=ecs",
                "--logging.structured.json.stacktrace.root=first");
    try (OtlpReceiver receiver = new OtlpReceiver();
        Service shop = new Service(Agent.exportingTo(receiver, jvm))) {
      assertShowsEachRequest(shop);

      List<Map<String, Object>> records =
          receiver.awaitRecords("rootcause.span.url_path", "/price/A-113", 2);
      assertThat(records)
          .allSatisfy(
              record ->
                  assertThat(record).containsEntry("rootcause.spans", List.of("GET /price/{sku}")));
      assertThat(records.get(0))
          .containsEntry("rootcause.trace_exported", true)
          .containsKey("rootcause.fingerprint");
      // One is the logger's, and the other is what the server's span sends in place of an event.
      assertThat(records.get(1))
          .containsEntry("rootcause.fingerprint", records.get(0).get("rootcause.fingerprint"));
      assertThat(
              receiver
                  .awaitTrace((String) records.get(0).get("rootcause.trace_id"), 1)
                  .get(0)
                  .toString())
          .contains("rootcause.export_reason", "shop.PlainShop.price");
      assertThat(Files.readAllLines(json))
          .filteredOn(line -> line.contains("has expired"))
          .singleElement()
          .asString()
          .containsOnlyOnce("at span GET /price/");
    }
  }
}
