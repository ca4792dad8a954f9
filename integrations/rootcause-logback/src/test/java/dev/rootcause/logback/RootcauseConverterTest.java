package dev.rootcause.logback;

import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import dev.rootcause.Report;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RootcauseConverterTest {
  @TempDir Path dir;

  private String log(String pattern, Throwable failure) throws Exception {
    Path file = dir.resolve("log");
    String xml =
        """
        <configuration>
          <conversionRule conversionWord="rootcause" class="dev.rootcause.logback.RootcauseConverter"/>
          <appender name="file" class="ch.qos.logback.core.FileAppender">
            <file>FILE</file>
            <encoder><charset>UTF-8</charset><pattern>PATTERN</pattern></encoder>
          </appender>
          <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
            <maxFlushTime>0</maxFlushTime>
            <appender-ref ref="file"/>
          </appender>
          <root><appender-ref ref="async"/></root>
        </configuration>
        """
            .replace("FILE", file.toString())
            .replace("PATTERN", pattern);
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new LogbackMDCAdapter());
    JoranConfigurator configurator = new JoranConfigurator();
    configurator.setContext(context);
    configurator.doConfigure(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    context.getLogger("test").error("failed", failure);
    context.getLogger("test").info("fine");
    context.stop();
    return Files.readString(file);
  }

  @Test
  void report_printsAsATreeOnceBehindAnAsyncAppender() throws Exception {
    Report report = new Report("no stock", new IOException("disk")).attach("sku", "A-1");
    assertThat(log("%msg%n%rootcause", report))
        .isEqualTo("failed\n" + report.render() + "\nfine\n");
  }

  @Test
  void plainException_takesOptions() throws Exception {
    assertThat(log("%msg%n%rootcause{ascii, no-values}", withStack(new IOException("disk"))))
        .isEqualTo("failed\n * java.io.IOException\nfine\n");
  }
}
