package loggers;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import loggers.Output.Route;
import shop.Application;

/** The configuration files of Logback and Log4j: an appender and a logger for each output. */
final class Configuration {
  private Configuration() {}

  static String logback(App app, boolean filtered) {
    String filters =
        filtered
            ? "<filter class='shop.LogbackLogging$Accept'/><filter class='shop.LogbackLogging$Deny'/>"
            : "";
    StringBuilder xml = new StringBuilder("<configuration>\n");
    if (app.layouts().contains(Layout.TREE_PATTERN)) {
      xml.append(
          "<conversionRule conversionWord='rootcause' class='dev.rootcause.logback.RootcauseConverter'/>\n");
    }
    if (app.stack().isBoot()) {
      xml.append("<include resource='org/springframework/boot/logging/logback/defaults.xml'/>\n");
    }
    for (Output output : app.outputs()) {
      String name = output.name();
      boolean async = output.route() == Route.ASYNC;
      xml.append(
          """
          <appender name='%s' class='ch.qos.logback.core.FileAppender'>
            <file>%s</file>%s%s
          </appender>
          """
              .formatted(
                  async ? name + "-file" : name,
                  file(app, output),
                  output.layout().logback(app.way(), app.stack().isBoot()),
                  async ? "" : filters));
      if (async) {
        xml.append(
            """
            <appender name='%1$s' class='ch.qos.logback.classic.AsyncAppender'>
              <discardingThreshold>0</discardingThreshold>%2$s<appender-ref ref='%1$s-file'/>
            </appender>
            """
                .formatted(name, filters));
      }
      xml.append(
          "<logger name='%1$s' level='info'><appender-ref ref='%1$s'/></logger>\n".formatted(name));
    }
    return xml
        + "<logger name='%s' level='info'>%s</logger>\n<root level='info'/>\n</configuration>"
            .formatted(
                Application.FAN_OUT,
                app.fanOut().stream()
                    .map(output -> "<appender-ref ref='" + output.name() + "'/>")
                    .collect(joining()));
  }

  static String log4j(App app) {
    StringBuilder appenders = new StringBuilder();
    StringBuilder loggers = new StringBuilder();
    String root = "<Root level='info'/>";
    for (Output output : app.outputs()) {
      String name = output.name();
      boolean async = output.route() == Route.ASYNC;
      appenders.append(
          "<File name='%s' fileName='%s'>%s</File>\n"
              .formatted(
                  async ? name + "-file" : name,
                  file(app, output),
                  output.layout().log4j(app.way(), app.stack().isBoot())));
      if (async) {
        appenders.append(
            "<Async name='%1$s'><AppenderRef ref='%1$s-file'/></Async>\n".formatted(name));
      }
      if (output.isRoot()) {
        root = "<AsyncRoot level='info'><AppenderRef ref='" + name + "'/></AsyncRoot>";
      } else {
        loggers.append(
            "<%1$s name='%2$s' level='info' additivity='false'><AppenderRef ref='%2$s'/></%1$s>\n"
                .formatted(output.route() == Route.DISRUPTOR ? "AsyncLogger" : "Logger", name));
      }
    }
    return """
    <Configuration>
    <Appenders>
    %s</Appenders>
    <Loggers>
    %s<Logger name='%s' level='info'>%s</Logger>
    %s
    </Loggers>
    </Configuration>
    """
        .formatted(
            appenders,
            loggers,
            Application.FAN_OUT,
            app.fanOut().stream()
                .filter(output -> !output.isRoot())
                .map(output -> "<AppenderRef ref='" + output.name() + "'/>")
                .collect(joining()),
            root);
  }

  private static Path file(App app, Output output) {
    return app.folder().resolve(output.name());
  }
}
