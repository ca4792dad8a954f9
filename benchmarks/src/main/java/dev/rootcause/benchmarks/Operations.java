package dev.rootcause.benchmarks;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ContextedRuntimeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work that is measured, by name. */
final class Operations {
  /** Written under the appender's lock. */
  static long bytesLogged;

  private Operations() {}

  static Supplier<Object> named(String name) {
    Logger log = logger();
    return switch (name) {
      case "exception" -> () -> new RuntimeException("failed");
      case "report" -> () -> new Report("failed");
      case "contexted" -> Operations::contexted;
      case "exceptionChain" -> Operations::exceptionChain;
      case "reportChain", "reportChainLeafs" -> Operations::reportChain;
      case "exceptionPrinted" -> () -> printed(exceptionChain());
      case "reportRendered" -> () -> reportChain().render();
      case "exceptionLogged" -> () -> logged(log, exceptionChain());
      case "reportLogged" -> () -> logged(log, reportChain());
      case "renderUsual", "renderLarge" -> {
        List<Report> tree = new ArrayList<>();
        int branches = name.equals("renderUsual") ? 1 : 10;
        yield () -> {
          if (tree.isEmpty()) {
            tree.add(tree(branches));
          }
          return tree.get(0).render();
        };
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  static RuntimeException exceptionChain() {
    RuntimeException leaf = new RuntimeException("no answer");
    RuntimeException lookup = new RuntimeException("lookup failed", leaf);
    RuntimeException checkout = new RuntimeException("checkout failed", lookup);
    return new RuntimeException("request failed", checkout);
  }

  static Report reportChain() {
    Report leaf = new Report("no answer");
    Report lookup = leaf.context("lookup failed");
    Report checkout = lookup.context("checkout failed");
    return checkout.context("request failed");
  }

  private static Object contexted() {
    ContextedRuntimeException exception = new ContextedRuntimeException("failed");
    for (int i = 0; i < Workload.SPANS; i++) {
      exception
          .addContextValue("user.id", "u-42")
          .addContextValue("order.id", "o-90210")
          .addContextValue("attempt", 2L)
          .addContextValue("cached", false);
    }
    return exception;
  }

  /** The usual chain of four, or several under one report, with no frame shared between them. */
  private static Report tree(int branches) {
    ReportCollection all = new ReportCollection();
    for (int i = 0; i < branches; i++) {
      Report chain = reportChain();
      Throwable leaf = Reports.findAll(chain, Report.class).get(3);
      StackTraceElement[] frames = leaf.getStackTrace();
      frames[frames.length - 1] =
          new StackTraceElement("java.lang.Thread", "run", "Thread.java", i);
      leaf.setStackTrace(frames);
      if (branches == 1) {
        return chain;
      }
      all.add(chain);
    }
    return all.context("batch failed");
  }

  private static String printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private static Object logged(Logger log, Throwable failure) {
    log.error("request failed", failure);
    return failure;
  }

  /** Logback, encoding each event in full to a stream that discards it. */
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
