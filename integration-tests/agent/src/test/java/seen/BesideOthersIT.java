package seen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import dev.rootcause.testing.Project;
import dev.rootcause.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When values are on beside the OpenTelemetry agent and the starter. The JVMs start together. */
class BesideOthersIT {
  private static OtlpReceiver receiver;
  private static Service starter;
  private static CompletableFuture<Log> before;
  private static CompletableFuture<Log> after;
  private static CompletableFuture<Log> extension;
  private static CompletableFuture<Log> turnedOn;

  private static Jvm traced() {
    return Jvm.main(Traced.class).options(Log.OPTIONS);
  }

  private static CompletableFuture<Log> start(Jvm jvm) {
    return CompletableFuture.supplyAsync(
        () -> new Log(jvm.run().output()), task -> new Thread(task).start());
  }

  @BeforeAll
  static void start(@TempDir Path dir) throws IOException {
    // The library does not read this file.
    Path settings =
        Files.writeString(
            dir.resolve("otel.properties"),
            Project.read("examples/agent/otel.properties")
                + "\nrootcause.values=on\nrootcause.allow-keys=count\n");
    String shop = Project.file("examples/spring-boot/target/shop-app.jar").toString();
    receiver = new OtlpReceiver();
    starter = new Service(Jvm.program("-jar", shop, "--server.port=0").options(Log.AGENT));
    before =
        start(
            Agent.exportingTo(receiver, traced().options(Log.AGENT))
                .options("-Dotel.traces.sampler=always_on"));
    after = start(Agent.quiet(traced()).options(Log.AGENT));
    extension = start(Agent.quiet(traced()).options(Agent.EXTENSION));
    turnedOn =
        start(
            Agent.quiet(traced())
                .options(Agent.EXTENSION, "-Dotel.javaagent.configuration-file=" + settings));
  }

  @AfterAll
  static void stop() throws IOException {
    starter.close();
    receiver.close();
  }

  @Test
  void beforeTheOpenTelemetryAgent_oneBlockHasValuesAndSpansAndNoSpanHasValues() {
    Log log = before.join();

    assertThat(log.values("order", "ship")).containsExactly(Log.ORDER);
    assertThat(log.entry("order")).containsOnlyOnce(Log.BLOCK).contains("at span ship\n");
    assertThat(receiver.spans().toString())
        .contains("seen.Cases.ship(")
        .doesNotContain("o-9", "quantity", "c-170");
  }

  @Test
  void hugeValues_leaveRoomForTheSpansAndSteps() {
    String block = before.join().entry("huge").split(Log.BLOCK, 2)[1];

    assertThat(block)
        .contains("characters in all]", "more frames omitted")
        .contains("at span request{code.namespace=")
        .contains("at step reserve{");
    assertThat(block.getBytes(UTF_8).length).isLessThan(8_192);
  }

  @Test
  void afterTheOpenTelemetryAgent_oneBlockHasValues() {
    assertThat(after.join().values("order", "ship")).containsExactly(Log.ORDER);
    assertThat(after.join().entry("order")).containsOnlyOnce(Log.BLOCK);
  }

  @Test
  void asAnExtension_valuesAreOff() {
    assertThat(extension.join().text())
        .contains("Values: off.", "at span ship\n")
        .doesNotContain("at values", "rootcause.values", "o-9");
    assertThat(before.join().text().lines().filter(line -> line.contains("is active")))
        .singleElement()
        .matches(line -> line.length() <= 160);
  }

  @Test
  void asAnExtension_theAgentsFileTurnsValuesOnAndLimitsTheirKeys() {
    assertThat(turnedOn.join().values("keys", "keys"))
        .containsExactly("cart=[redacted] label=[redacted] token=[redacted] count=2");
    assertThat(turnedOn.join().entry("keys")).containsOnlyOnce(Log.BLOCK);
  }

  @Test
  void besideTheStarter_oneBlockHasValuesAndSpans() throws Exception {
    assertThat(starter.get("/price/A-113").statusCode()).isEqualTo(500);

    assertThat(starter.entryWith("shop.CatalogController.price("))
        .containsOnlyOnce(Log.BLOCK)
        .containsOnlyOnce("at values in shop.Prices.cents(")
        .containsPattern("at values in shop.CatalogController.price\\S+ sku=\"A-113\"\n")
        .contains("at span price.lookup{");
  }
}
