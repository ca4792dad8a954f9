package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.otel.SpanTrace;
import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import org.junit.jupiter.api.Test;

class AgentShopIT {
  private static final String EXTENSION =
      "-Dotel.javaagent.extensions="
          + SpanTrace.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static Jvm agent() {
    return Jvm.main(AgentShop.class)
        .options(
            "-javaagent:target/opentelemetry-javaagent.jar",
            "-Dotel.javaagent.configuration-file=otel.properties");
  }

  private static void assertWholeChain(String output) {
    assertThat(output)
        .containsPattern(
            "(?s)● Request failed.*├ Tracing spans\n │ │ GET /stock\\{.*\\(remote parent ")
        .containsPattern(
            "(?s)● org.h2.jdbc.JdbcSQLSyntaxErrorException.*Tracing spans where it was thrown\n"
                + " │ │ SELECT [^\n]*db\\..*"
                + " │ │ count\\{.*sku=\"A-113\".*"
                + " │ │ checkout\\{cart.id=\"c-17\".*"
                + " │ │ GET /stock\n")
        .containsOnlyOnce("trace_id=")
        .contains("url.query=\"key=[redacted]\"", "sampled=false")
        .doesNotContain("hunter2", "(gap", "WARN", "ERROR");
  }

  @Test
  void application_hasNoSdk() {
    assertThatThrownBy(() -> Class.forName("io.opentelemetry.sdk.trace.SdkTracerProvider"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void extension_showsServerJdbcAndOwnSpansOfAnUnsampledRequest() {
    assertWholeChain(agent().options(EXTENSION).run().output());
  }

  @Test
  void extension_worksOnJdk25() {
    String output = agent().options(EXTENSION).home(Jdk25.home()).run().output();
    assertWholeChain(output.replaceAll("WARNING: .*", ""));
  }

  @Test
  void extension_worksFromAConfigurationFile() {
    assertWholeChain(agent().options(EXTENSION, "-Dotel.config.file=otel.yaml").run().output());
  }

  @Test
  void withoutTheExtension_printsIdsAndTheFlag() {
    assertThat(agent().run().output())
        .containsPattern(
            "trace_id=\\p{XDigit}{32}\n ├ span_id=\\p{XDigit}{16} .*-Dotel.javaagent.extensions=")
        .doesNotContain("Tracing spans");
  }
}
