package dev.rootcause.log4j2;

import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootcauseConverterTest {
  @TempDir Path dir;

  private String log(String pattern, String root, Throwable failure) throws Exception {
    Path file = dir.resolve("log");
    String xml =
        """
        <Configuration>
          <Appenders>
            <File name="file" fileName="%s"><PatternLayout charset="UTF-8" pattern="%s"/></File>
            <Async name="async"><AppenderRef ref="file"/></Async>
          </Appenders>
          <Loggers><%s level="info"><AppenderRef ref="async"/></%3$s></Loggers>
        </Configuration>
        """
            .formatted(file, pattern, root);
    try (LoggerContext context = new LoggerContext("test")) {
      context.start(
          new XmlConfiguration(
              context, new ConfigurationSource(new ByteArrayInputStream(xml.getBytes(UTF_8)))));
      context.getLogger("test").error("failed", failure);
      context.getLogger("test").info("fine");
      for (int i = 0; i < 2_000 && !Files.readString(file).contains("fine"); i++) {
        Thread.sleep(10);
      }
    }
    return Files.readString(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Root", "AsyncRoot"})
  void report_printsAsATreeOnceBehindAnAsyncAppender(String root) throws Exception {
    Report report = new Report("no stock", new IOException("disk")).attach("sku", "A-1");
    assertThat(log("%msg%n%rootcause", root, report))
        .isEqualTo("failed\n" + report.render() + "\nfine\n");
  }

  @Test
  void plainException_takesOptions() throws Exception {
    assertThat(
            log("%msg%n%rootcause{ascii, no-values}", "Root", withStack(new IOException("disk"))))
        .isEqualTo("failed\n * java.io.IOException\nfine\n");
  }
}
