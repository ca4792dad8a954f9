package dev.rootcause.log4j2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Reports;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.Spans;
import dev.rootcause.testing.JsonLine;
import dev.rootcause.testing.Project;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTemplateTest {
  private static final String FIELD =
      "<EventTemplateAdditionalField key=\"rootcause\" format=\"JSON\" value='{\"$resolver\":\"rootcause\"}'/>";

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"Root", "AsyncRoot"})
  void oneLineOfSetUp_addsTheFieldsOfTheLoggingCall(String root) throws Exception {
    Path file = dir.resolve("log");
    String xml =
        """
        <Configuration>
          <Appenders><File name="file" fileName="%s"><JsonTemplateLayout>%s</JsonTemplateLayout></File></Appenders>
          <Loggers><%s level="info"><AppenderRef ref="file"/></%3$s></Loggers>
        </Configuration>
        """
            .formatted(file, FIELD, root);
    Throwable plain = new IllegalStateException("declined");
    try (SdkTracerProvider tracing =
            SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
        LoggerContext context = new LoggerContext("test")) {
      context.start(
          new XmlConfiguration(
              context, new ConfigurationSource(new ByteArrayInputStream(xml.getBytes(UTF_8)))));
      Spans.inSpan(
          tracing.get("test").spanBuilder("charge").setAttribute("message", 7),
          () -> context.getLogger("test").error("failed", plain));
      context.getLogger("test").info("fine");
      for (int i = 0; i < 2_000 && !Files.readString(file).contains("fine"); i++) {
        Thread.sleep(10);
      }
    }

    List<Map<String, Object>> lines =
        Files.readAllLines(file).stream().map(JsonLine::parse).toList();
    assertThat(lines.get(0))
        .containsEntry("message", "failed")
        .containsEntry("rootcause.fingerprint", Reports.fingerprint(plain))
        .containsEntry("rootcause.spans", List.of("charge"))
        .containsEntry("rootcause.span.message", 7);
    assertThat(lines.get(1).keySet())
        .contains("message")
        .noneMatch(key -> key.startsWith("rootcause"));
    assertThat(Project.read("docs/incident.md")).contains(FIELD);
  }
}
