package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.SpanTrace;
import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import dev.rootcause.testing.Project;
import dev.rootcause.testing.Release;
import dev.rootcause.testing.Service;
import java.io.File;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An application that uses the library, under either extension. */
class LibraryIT {
  private static final String ALL = System.getProperty("java.class.path");

  private static String without(String jars) {
    return Stream.of(ALL.split(File.pathSeparator))
        .filter(
            jar ->
                !jar.matches(
                    ".*/(opentelemetry-sdk|opentelemetry-api-incubator|" + jars + ")[^/]*jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Jvm shop(String... arguments) {
    return Jvm.main(AgentShop.class).classPath(without("none")).arguments(arguments);
  }

  private static String extension(Object jar) {
    return "-Dotel.javaagent.extensions=" + jar;
  }

  private static String otelJar() {
    return SpanTrace.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  private static String entry(String output, String name) {
    return output.split("-- " + name + "\n", 2)[1].split("\\[\\S+] ERROR", 2)[0];
  }

  private static void assertWholeTree(String output) {
    assertThat(entry(output, "TREE"))
        .containsPattern(
            "(?s)● Request failed.*├ Tracing spans\n │ │ GET /stock\\{.*\\(remote parent ")
        .containsPattern(
            "(?s)● org.h2.jdbc.JdbcSQLSyntaxErrorException.*Tracing spans where it was thrown\n │ │ SELECT [^\n]*db\\..* │ │ count\\{.*sku=\"A-113\".* │ │ checkout\\{cart.id=.* │ │ GET /stock\n")
        .containsOnlyOnce("trace_id=")
        .contains("url.query=\"key=[redacted]\"", "sampled=false");
    assertThat(output)
        .doesNotContain("hunter2", "(gap")
        .doesNotContainPattern("otel.javaagent.*] (WARN|ERROR)");
  }

  private static void assertEachEntryHasTheSpansOnce(String output) {
    assertThat(Stream.of("PLAIN", "PEELED", "REPORT", "PRINTED").map(name -> entry(output, name)))
        .allSatisfy(
            entry ->
                assertThat(entry)
                    .containsOnlyOnce("trace_id=")
                    .containsOnlyOnce("at failure fingerprint=")
                    .containsOnlyOnce("sku=\"A-113\"")
                    .containsOnlyOnce("cart.id=\"[redacted]\""));
    assertThat(entry(output, "ELSEWHERE")).contains("Request failed").doesNotContain("at failure ");
    assertThat(output).doesNotContain("c-17");
  }

  @Test
  void agentExtension_needsNoHookKeepsTheStricterRuleAndPrintsNothingTwice() throws Exception {
    try (OtlpReceiver receiver = new OtlpReceiver()) {
      String output =
          Agent.quiet(shop("strict", "adapter"))
              .options(Agent.EXTENSION, "-Dotel.config.file=src/test/resources/plain.yaml")
              .env("RECEIVER", receiver.endpoint())
              .env("OTEL_SEMCONV_EXCEPTION_SIGNAL_PREVIEW", "logs")
              .run()
              .output();

      assertWholeTree(output);
      assertEachEntryHasTheSpansOnce(output);
      assertThat(entry(output, "PEELED")).contains("at report Request failed\n\t\tat value n: 7");
      // The application's own settings ask for seven steps, and the agent keeps them.
      assertThat(entry(output, "PLAIN"))
          .containsPattern("at step check.* rule=2}")
          .doesNotContain("rule=1");
      assertThat(receiver.awaitRecords("rootcause.attachment.n", 7L, 2).get(0))
          .containsEntry("rootcause.span.cart_id", "[redacted]");
      assertThat(receiver.spans()).isEmpty();
    }
  }

  @Test
  void agentExtension_servesCoreAloneAndExportsFailuresUnderAConfigurationFile() throws Exception {
    try (OtlpReceiver receiver = new OtlpReceiver()) {
      String output =
          Agent.quiet(shop("strict"))
              .classPath(without("rootcause-otel"))
              .options(Agent.EXTENSION, "-Dotel.config.file=src/test/resources/plain.yaml")
              .env("RECEIVER", receiver.endpoint())
              .env("ROOTCAUSE_EXPORT_FAILURES", "on")
              .run()
              .output();

      assertEachEntryHasTheSpansOnce(output);
      assertThat(entry(output, "PEELED")).contains("at report Request failed");
      assertThat(output).contains("Export of failed traces: on");
      assertThat(receiver.spans())
          .map(span -> span.getName())
          .containsOnlyOnce("count", "checkout", "GET /stock");
    }
  }

  @ParameterizedTest
  @EnumSource
  void agentExtension_servesAnEarlierLibrary(Release release) {
    String classPath =
        String.join(
            File.pathSeparator,
            release.jar("rootcause-core").toString(),
            release.jar("rootcause-otel").toString(),
            without("rootcause-"));

    String output =
        Agent.quiet(shop("hook")).classPath(classPath).options(Agent.EXTENSION).run().output();

    assertThat(entry(output, "PLAIN")).containsOnlyOnce("at span count{");
    assertThat(entry(output, "REPORT")).containsOnlyOnce("count{");
    if (release == Release.FIRST) {
      // Its carrier has a shape of its own, so these lines would be the agent's.
      assertThat(entry(output, "REPORT")).doesNotContain("at span");
    }
  }

  @Test
  void javaAgentAfterOpenTelemetrys_saysWhyItHasNoSpansUnlessItIsAnExtensionToo() {
    Jvm late =
        Agent.quiet(shop())
            .options("-javaagent:target/rootcause-agent.jar", "-Drootcause.values=off");
    assertThat(late.run().output())
        .containsOnlyOnce("Rootcause is active")
        .contains("put its flag before");

    String both =
        Agent.quiet(shop("strict"))
            .options(
                "-javaagent:target/rootcause-agent.jar", "-Drootcause.values=off", Agent.EXTENSION)
            .run()
            .output();
    assertEachEntryHasTheSpansOnce(both);
    assertThat(both).containsOnlyOnce("Rootcause is active").contains("exceptions: on.");
  }

  @Test
  void otelExtension_worksFromAConfigurationFileOnJdk25() {
    String output =
        Agent.quiet(shop("hook"))
            .home(Jdk25.home())
            .options(extension(otelJar()), "-Dotel.config.file=src/test/resources/named.yaml")
            .run()
            .output();

    assertWholeTree(output);
    assertThat(entry(output, "PLAIN")).doesNotContain("ReportDetails");
  }

  @Test
  void otelExtension_worksWithoutCoreAlsoWhenItExportsFailures() throws Exception {
    try (OtlpReceiver receiver = new OtlpReceiver()) {
      assertWholeTree(
          Agent.exportingTo(receiver, shop("hook"))
              .options(extension(otelJar()), "-Drootcause.export-failures=on")
              .run()
              .output());

      assertThat(receiver.spans())
          .map(span -> span.getName())
          .contains("count", "checkout", "GET /stock");
    }
  }

  @ParameterizedTest
  @EnumSource
  void earlierOtelExtension_worksWithThisLibrary(Release release) {
    assertWholeTree(
        Agent.quiet(shop("hook")).options(extension(release.jar("rootcause-otel"))).run().output());
  }

  @Test
  void withoutAnExtension_printsIdsAndTheFlag() {
    assertThat(entry(Agent.quiet(shop("hook")).run().output(), "TREE"))
        .containsPattern(
            "trace_id=\\p{XDigit}{32}\n ├ n: 7\n ├ span_id=\\p{XDigit}{16} .*-Dotel.javaagent.extensions=")
        .doesNotContain("Tracing spans");
  }

  @Test
  void withTheStarterAndBootsOwnSdk_theConflictIsNamedAndNothingPrintsTwice() throws Exception {
    Jvm jvm =
        Jvm.program(
            "-jar",
            Project.file("examples/spring-boot/target/shop-app.jar").toString(),
            "--server.port=0");
    try (Service shop = new Service(Agent.quiet(jvm).options(Agent.EXTENSION))) {
      assertThat(shop.get("/price/A-113").statusCode()).isEqualTo(500);

      assertThat(shop.entryWith("has expired"))
          .containsOnlyOnce("context of this failure")
          .containsOnlyOnce("trace_id=");
      assertThat(shop.output()).containsOnlyOnce("an OpenTelemetry SDK of its own");
    }
  }
}
