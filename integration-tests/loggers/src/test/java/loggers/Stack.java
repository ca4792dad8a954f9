package loggers;

import static loggers.Layout.ECS_ENCODER;
import static loggers.Layout.JBOSS_JSON;
import static loggers.Layout.JSON_ENCODER;
import static loggers.Layout.JSON_TEMPLATE;
import static loggers.Layout.LOGSTASH_ENCODER;
import static loggers.Layout.TEXT;

import java.util.ArrayList;
import java.util.List;
import loggers.Output.Route;

/** A logging library as an application has it, with the layouts that it offers. */
enum Stack {
  LOGBACK("Logback", TEXT, LOGSTASH_ENCODER, ECS_ENCODER, JSON_ENCODER),
  LOGBACK_1_2("Logback", TEXT, LOGSTASH_ENCODER),
  BOOT_LOGBACK("Logback", TEXT, LOGSTASH_ENCODER, ECS_ENCODER),
  LOG4J("Log4j", TEXT, JSON_TEMPLATE),
  LOG4J_ALL_ASYNC("Log4j", TEXT, JSON_TEMPLATE),
  LOG4J_2_17("Log4j", TEXT, JSON_TEMPLATE),
  LOG4J_2_17_ALL_ASYNC("Log4j", TEXT, JSON_TEMPLATE),
  BOOT_LOG4J("Log4j", TEXT, JSON_TEMPLATE),
  JUL("Jul", TEXT),
  JBOSS("Jboss", TEXT, JBOSS_JSON);

  final String logger;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Layout> layouts;

  Stack(String logger, Layout... layouts) {
    this.logger = logger;
    this.layouts = List.of(layouts);
  }

  boolean isBoot() {
    return name().startsWith("BOOT");
  }

  boolean isAllAsync() {
    return name().endsWith("ALL_ASYNC");
  }

  List<Output> outputs() {
    List<Route> routes =
        this == JUL || isAllAsync()
            ? List.of(Route.SYNC)
            : logger.equals("Log4j") ? List.of(Route.values()) : List.of(Route.SYNC, Route.ASYNC);
    List<Layout> all = new ArrayList<>(layouts);
    if (logger.startsWith("Log")) {
      all.add(Layout.TREE_PATTERN);
    }
    if (isBoot()) {
      all.addAll(Layout.BOOT);
    }
    return all.stream()
        .flatMap(layout -> routes.stream().map(route -> new Output(layout, route)))
        .toList();
  }

  /** The pattern of its jars' paths. */
  String jars() {
    return switch (this) {
      case LOGBACK_1_2 -> "logback-1.2/.*";
      case LOG4J_2_17, LOG4J_2_17_ALL_ASYNC -> "log4j-2.17/.*";
      case LOGBACK, BOOT_LOGBACK -> "(logback|logstash|ecs|jackson|slf4j)[a-z-]*-\\d[^/]*";
      case LOG4J, LOG4J_ALL_ASYNC, BOOT_LOG4J -> "(log4j|disruptor|slf4j)[a-z\\d-]*-\\d[^/]*";
      case JUL -> "";
      case JBOSS -> "(jboss-|smallrye-|wildfly-|parsson|jakarta.json)[^/]*";
    };
  }
}
