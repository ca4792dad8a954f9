package loggers;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How an entry is written, and the member that has its stack trace if it is JSON. */
enum Layout {
  TEXT(null),
  /** The word {@code %rootcause}. An application has it only where a test asks for it. */
  TREE_PATTERN(null),
  LOGSTASH_ENCODER("stack_trace"),
  ECS_ENCODER("error.stack_trace"),
  /** Logback's own, which lists frames itself. It shows the block, but no tree or fields. */
  JSON_ENCODER(null),
  JSON_TEMPLATE("error.stack_trace"),
  /** Has the fields only. */
  JBOSS_JSON(null),
  BOOT_ECS("error.stack_trace"),
  BOOT_LOGSTASH("stack_trace"),
  BOOT_GELF("_error_stack_trace");

  static final List<Layout> BOOT = List.of(BOOT_ECS, BOOT_LOGSTASH, BOOT_GELF);

  static final List<Layout> USUAL = Stream.of(values()).filter(it -> it != TREE_PATTERN).toList();

  final String stackTrace;

  Layout(String stackTrace) {
    this.stackTrace = stackTrace;
  }

  boolean isText() {
    return this == TEXT || this == TREE_PATTERN;
  }

  boolean hasFields() {
    return !isText() && this != JSON_ENCODER;
  }

  String logback(Way way, boolean boot) {
    String filter =
        way.needsSetUp() ? "<filter class='dev.rootcause.logback.RootcauseFields'/>" : "";
    return switch (this) {
      case TEXT ->
          "<encoder><charset>UTF-8</charset><pattern>%msg%n"
              + (boot ? "%wEx" : "")
              + "</pattern></encoder>";
      case TREE_PATTERN ->
          "<encoder><charset>UTF-8</charset><pattern>%msg%n%rootcause</pattern></encoder>";
      case LOGSTASH_ENCODER ->
          filter + "<encoder class='net.logstash.logback.encoder.LogstashEncoder'/>";
      case ECS_ENCODER ->
          way.needsSetUp()
              ? filter + "<encoder class='examples.EcsWithFields'/>"
              : "<encoder class='co.elastic.logging.logback.EcsEncoder'/>";
      case JSON_ENCODER -> "<encoder class='ch.qos.logback.classic.encoder.JsonEncoder'/>";
      default ->
          "<encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'><format>"
              + bootFormat()
              + "</format></encoder>";
    };
  }

  String log4j(Way way, boolean boot) {
    String field =
        "<EventTemplateAdditionalField key='rootcause' format='JSON'"
            + " value='{\"$resolver\":\"rootcause\"}'/>";
    String exception =
        boot
            ? "${sys:LOG_EXCEPTION_CONVERSION_WORD:-%xwEx}"
            : way.needsSetUp() ? "%rootcause{stack}" : "%ex";
    return switch (this) {
      case TEXT -> "<PatternLayout charset='UTF-8' pattern='%msg%n" + exception + "'/>";
      case TREE_PATTERN -> "<PatternLayout charset='UTF-8' pattern='%msg%n%rootcause'/>";
      case JSON_TEMPLATE ->
          "<JsonTemplateLayout>" + (way.needsSetUp() ? field : "") + "</JsonTemplateLayout>";
      default -> "<StructuredLogLayout format='" + bootFormat() + "'/>";
    };
  }

  private String bootFormat() {
    return name().substring("BOOT_".length()).toLowerCase(Locale.ROOT);
  }
}
