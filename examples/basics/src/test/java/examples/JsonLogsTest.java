package examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import dev.rootcause.Reports;
import dev.rootcause.otel.Spans;
import dev.rootcause.testing.JsonLine;
import dev.rootcause.testing.Project;
import io.opentelemetry.api.trace.SpanBuilder;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's one line of set-up, with each encoder, with and without an async appender. */
class JsonLogsTest {
  private static final String FILTER = "<filter class=\"dev.rootcause.logback.RootcauseFields\"/>";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "net.logstash.logback.encoder.LogstashEncoder,file",
    "net.logstash.logback.encoder.LogstashEncoder,async",
    "examples.EcsWithFields,async"
  })
  void encoder_writesTypedAndRedactedFieldsOnceEach(String encoder, String appender)
      throws Exception {
    String xml =
        """
        <configuration>
          <appender name="file" class="ch.qos.logback.core.FileAppender">
            %s<file>%s</file><encoder class="%s"/>
          </appender>
          <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
            <maxFlushTime>0</maxFlushTime><appender-ref ref="file"/>
          </appender>
          <root><appender-ref ref="%s"/></root>
        </configuration>
        """
            .formatted(FILTER, dir.resolve("log"), encoder, appender);
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new LogbackMDCAdapter());
    JoranConfigurator joran = new JoranConfigurator();
    joran.setContext(context);
    joran.doConfigure(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    Throwable plain = new IllegalStateException("declined");
    SpanBuilder span =
        Tracing.tracer()
            .spanBuilder("charge")
            .setAttribute("message", "a\"b\n")
            .setAttribute("level", 3)
            .setAttribute("db.system", "h2")
            .setAttribute("db.system.name", "x")
            .setAttribute("db_system", "y")
            .setAttribute("ratio", Double.NaN)
            .setAttribute("token", "hunter2");

    Spans.inSpan(span, () -> context.getLogger("shop").error("failed", plain));
    context.stop();

    assertThat(JsonLine.last(Files.readString(dir.resolve("log"))))
        .containsEntry("message", "failed")
        .containsEntry("rootcause.fingerprint", Reports.fingerprint(plain))
        .containsEntry("rootcause.spans", List.of("charge"))
        .containsEntry("rootcause.span.level", 3)
        .containsEntry("rootcause.span.message", "a\"b\\n")
        .containsEntry("rootcause.span.ratio", "NaN")
        .containsEntry("rootcause.span.token", "[redacted]")
        .containsEntry("rootcause.span.db_system", "h2")
        .containsEntry("rootcause.span.db_system_", "y")
        .containsEntry("rootcause.trace_exported", true)
        .containsKeys("rootcause.trace_id", "rootcause.span.db_system_name");
    assertThat(Project.read("docs/incident.md")).contains(FILTER);
  }
}
