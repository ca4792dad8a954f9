package dev.rootcause.logback;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.OutputStreamAppender;
import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.Spans;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A Logback context and a tracer of each test's own. */
abstract class Fixture {
  static final String BLOCK =
      "\tSuppressed: dev.rootcause.ReportDetails: context of this failure\n";

  final LoggerContext context = new LoggerContext();
  final Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
  final Logger log = context.getLogger("shop.pay.Cards$Visa");
  private final SdkTracerProvider tracing =
      SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
  private Hooks hooks;
  @TempDir Path dir;

  @BeforeEach
  void start() {
    context.setMDCAdapter(new LogbackMDCAdapter());
    hooks = Hooks.builder().reportCreationHook(SpanCollector.create()).install();
  }

  @AfterEach
  void stop() {
    context.stop();
    tracing.close();
    hooks.close();
  }

  void mode(String logs) {
    set("rootcause.logs", logs);
  }

  void set(String property, String value) {
    hooks.close();
    hooks =
        Hooks.builder()
            .reportCreationHook(SpanCollector.create())
            .settings(Map.of(property, value)::get)
            .install();
  }

  void inOrder(String id, Runnable body) {
    Spans.inSpan(tracing.get("test").spanBuilder("charge").setAttribute("order.id", id), body::run);
  }

  static String withoutIdentity(String log) {
    return log.replaceAll("fingerprint=\\w{16} seen=\\d+", "fingerprint=ID seen=N");
  }

  static String span(String id) {
    return "charge{order.id=\"" + id + "\"}";
  }

  /** Adds an appender in code, and returns what it writes. */
  ByteArrayOutputStream append(Logger logger, String pattern) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern(pattern);
    encoder.start();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setName("memory");
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(out);
    appender.start();
    logger.addAppender(appender);
    return out;
  }

  /** Configures from XML a file behind an async appender. */
  void configure(String pattern, String more) throws Exception {
    String xml =
        """
        <configuration>
          %s
          <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
          <appender name="file" class="ch.qos.logback.core.FileAppender">
            <file>%s</file>
            <encoder><charset>UTF-8</charset><pattern>%s</pattern></encoder>
          </appender>
          <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
            <maxFlushTime>0</maxFlushTime>
            <appender-ref ref="file"/>
          </appender>
          <root><appender-ref ref="async"/></root>
        </configuration>
        """
            .formatted(more, dir.resolve("log"), pattern);
    JoranConfigurator configurator = new JoranConfigurator();
    configurator.setContext(context);
    configurator.doConfigure(new ByteArrayInputStream(xml.getBytes(UTF_8)));
  }

  /** Waits for the async appender, and reads its file. */
  String file() throws IOException {
    root.getAppender("async").stop();
    return Files.readString(dir.resolve("log"));
  }
}
