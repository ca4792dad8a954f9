package dev.rootcause.benchmarks;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import java.io.OutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logback, encoding each event in full to a stream that discards it. It loads none of the library.
 */
final class Logs {
  static long bytesLogged;

  private Logs() {}

  static Logger logger() {
    return logger("");
  }

  static Logger logger(String exceptionWord) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    ch.qos.logback.classic.PatternLayout.DEFAULT_CONVERTER_SUPPLIER_MAP.put(
        "shortened", net.logstash.logback.stacktrace.ShortenedThrowableConverter::new);
    encoder.setPattern("%d %level [%thread] %logger %msg%n" + exceptionWord);
    encoder.start();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(
        new OutputStream() {
          @Override
          public void write(int one) {
            bytesLogged++;
          }

          @Override
          public void write(byte[] bytes, int from, int length) {
            bytesLogged += length;
          }
        });
    appender.start();
    ch.qos.logback.classic.Logger log = context.getLogger("benchmarks");
    log.detachAndStopAllAppenders();
    log.setAdditive(false);
    log.addAppender(appender);
    return log;
  }
}
