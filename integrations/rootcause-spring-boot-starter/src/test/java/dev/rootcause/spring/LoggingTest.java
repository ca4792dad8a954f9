package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.joran.JoranConfigurator;
import dev.rootcause.LogEvents;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.testing.JsonLine;
import io.micrometer.observation.Observation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;

class LoggingTest extends AppTest {
  private static final String SPAN = "pay{order.id=\"o-9\"}";
  private static final String BLOCK = "at spans where it was logged:\n\t\tat span " + SPAN;
  private static final String PRINTER = "logging.structured.json.stacktrace.root=first";

  private String lastField(String path) throws IOException {
    List<String> lines = log().lines().toList();
    Object value = JsonParserFactory.getJsonParser().parseMap(lines.get(lines.size() - 1));
    for (String name : path.split("\\.", -1)) {
      value = ((Map<?, ?>) value).get(name);
    }
    return (String) value;
  }

  @Test
  void teamsOwnAsyncAppender_showsTheLoggingThreadsSpans() throws IOException {
    start(Plain.class, "logging.config=classpath:team-logback-spring.xml");
    logInASpan();
    logback().getLogger("ROOT").getAppender("async").stop();
    assertThat(log())
        .startsWith("team ERROR Payment failed\njava.lang.IllegalStateException: declined\n\tat ")
        .containsOnlyOnce(BLOCK);
  }

  @ParameterizedTest
  @CsvSource({
    "ecs, error.stack_trace,",
    "logstash, stack_trace,",
    "gelf, _error_stack_trace full_message,",
    "ecs, error.stack_trace," + PRINTER,
    "logstash, stack_trace," + PRINTER,
    "gelf, _error_stack_trace full_message," + PRINTER
  })
  void structuredFormat_hasTheBlockInItsStackTrace(String format, String fields, String printer)
      throws IOException {
    start(Plain.class, "logging.structured.format.file=" + format, printer == null ? "x" : printer);
    logInASpan();
    for (String field : fields.split(" ", -1)) {
      assertThat(lastField(field)).contains("declined\n\tat ").containsOnlyOnce(BLOCK);
    }
  }

  @ParameterizedTest
  @CsvSource({"ecs,''", "logstash,''", "gelf,_"})
  void structuredFormat_hasTheFieldsOnce(String format, String prefix) throws IOException {
    start(Plain.class, "logging.structured.format.file=" + format);
    Report report = new Report("declined").attach("message", 1).attach("level", true);
    Observation pay =
        Observation.createNotStarted("pay", registry())
            .highCardinalityKeyValue("db.system", "h2")
            .highCardinalityKeyValue("db.system.name", "h2database");
    Throwable plain = new IllegalStateException();

    pay.observe(() -> LoggerFactory.getLogger("test").error("failed", plain));
    assertThat(JsonLine.last(log()))
        .containsEntry(prefix + "rootcause.fingerprint", Reports.fingerprint(plain))
        .containsEntry(prefix + "rootcause.spans", prefix.isEmpty() ? List.of("pay") : "[pay]")
        .containsEntry(prefix + "rootcause.trace_exported", prefix.isEmpty() ? false : "false")
        .containsEntry(prefix + "rootcause.span.db_system", "h2")
        .containsEntry(prefix + "rootcause.span.db_system_name", "h2database")
        .containsKeys(prefix + "rootcause.trace_id", prefix + "rootcause.span_id");

    LoggerFactory.getLogger("test").error("failed", report);
    assertThat(JsonLine.last(log())).containsEntry(prefix + "rootcause.attachment.message", 1);
    LogEvents.withFields(LoggerFactory.getLogger("test").atError(), report).log("by hand");
    assertThat(JsonLine.last(log()).toString())
        .contains("by hand")
        .contains("failure fingerprint=" + Reports.fingerprint(report) + " seen=")
        .containsOnlyOnce("fingerprint=" + Reports.fingerprint(report) + ",");
    LoggerFactory.getLogger("test").error("no exception");
    assertThat(JsonLine.last(log()).keySet()).noneMatch(key -> key.contains("rootcause"));
  }

  @Test
  void tree_takesThePlaceOfAStructuredPrinter() throws IOException {
    start(Plain.class, "logging.structured.format.file=gelf", PRINTER, "rootcause.logs=tree");
    logInASpan();
    String tree = lastField("_error_stack_trace");
    assertThat(tree).contains(SPAN).doesNotContain("\tat ");
    assertThat(lastField("full_message")).isEqualTo("Payment failed\n\n" + tree);
    assertThat(lastField("_error_type")).isEqualTo("java.lang.IllegalStateException");
  }

  @Test
  void reconfiguration_keepsTheBlock() throws Exception {
    start(Plain.class);
    LoggingSystem system = app.getBean(LoggingSystem.class);
    system.cleanUp();
    system.beforeInitialize();
    system.initialize(
        new LoggingInitializationContext(app.getEnvironment()), null, app.getBean(LogFile.class));
    logInASpan();
    assertThat(log()).containsOnlyOnce(BLOCK);

    logback().reset();
    JoranConfigurator joran = new JoranConfigurator();
    joran.setContext(logback());
    logback().putProperty("file", folder.resolve("log").toString());
    joran.doConfigure(getClass().getResource("/team-logback-spring.xml"));
    logInASpan();
    logback().getLogger("ROOT").getAppender("async").stop();
    assertThat(log().split("team ERROR", -1)[1]).containsOnlyOnce(BLOCK);
  }

  @Test
  void conversionWord_needsNoDeclaration() throws IOException {
    start(Plain.class, "logging.exception-conversion-word=%rootcause{ascii}");
    logInASpan();
    assertThat(log()).containsOnlyOnce(SPAN).doesNotContain("\tat ", "PARSER_ERROR");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rootcause.logs=off", "rootcause.logs=false", "rootcause.enabled=false"})
  void turnedOff_addsNothing(String setting) throws IOException {
    start(Plain.class, setting, "logging.structured.format.file=logstash", PRINTER);
    logInASpan();
    assertThat(lastField("stack_trace")).contains("declined").doesNotContain("Suppressed", "o-9");
  }

  @Test
  void logger_isLeftWhenTheLastApplicationCloses() throws IOException {
    ConfigurableApplicationContext first = builder(Plain.class).run();
    start(Plain.class);
    first.close();
    logInASpan();
    assertThat(log()).containsOnlyOnce(BLOCK);

    app.close();
    LoggerFactory.getLogger("test").error("Afterwards", new IllegalStateException());
    assertThat(logback().getTurboFilterList()).isEmpty();
    assertThat(log().split("Afterwards", -1)[1]).doesNotContain("Suppressed");
  }
}
