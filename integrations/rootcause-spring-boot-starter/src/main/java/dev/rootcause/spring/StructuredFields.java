package dev.rootcause.spring;

import ch.qos.logback.classic.spi.ILoggingEvent;
import dev.rootcause.internal.door.LoggedFailure;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Adds a logged exception's fields to Boot's ECS, Logstash and GELF formats. */
final class StructuredFields implements StructuredLoggingJsonMembersCustomizer<Object> {
  private final boolean enabled;

  StructuredFields(Environment environment) {
    this.enabled =
        !new SpringSettings(environment).isOff("rootcause.enabled") && !OlderCore.IS_PRESENT;
  }

  @Override
  public void customize(JsonWriter.Members<Object> members) {
    if (!enabled) {
      return;
    }
    LoggedFailure.requestFields();
    // A customizer is not told the format, but only GELF has this member, which comes before ours.
    AtomicBoolean gelf = new AtomicBoolean();
    members.applyingValueProcessor(
        (path, value) -> {
          if (!gelf.get() && "short_message".equals(path.name())) {
            gelf.set(true);
          }
          return value;
        });
    members
        .add()
        .usingPairs(
            (Object event, BiConsumer<String, Object> pairs) ->
                fieldsOf(event)
                    .forEach(
                        (name, value) ->
                            pairs.accept(
                                gelf.get() ? "_" + name : name, gelf.get() ? flat(value) : value)));
  }

  /** GELF has strings and numbers alone. */
  private static Object flat(Object value) {
    return value instanceof Number ? value : value.toString();
  }

  private static Map<String, Object> fieldsOf(Object event) {
    String type = event.getClass().getName();
    return type.startsWith("ch.qos.logback.")
        ? Logback.fieldsOf(event)
        : type.startsWith("org.apache.logging.") ? Log4j.fieldsOf(event) : Map.of();
  }

  private static final class Logback {
    static Map<String, Object> fieldsOf(Object event) {
      return dev.rootcause.logback.internal.EventFailures.fields((ILoggingEvent) event);
    }
  }

  private static final class Log4j {
    static Map<String, Object> fieldsOf(Object event) {
      return dev.rootcause.log4j2.internal.EventFailures.fields((LogEvent) event);
    }

    /** For async loggers, which would otherwise ask on another thread. */
    static void captureAtTheCall() {
      if (LogManager.getContext(false)
          instanceof org.apache.logging.log4j.core.LoggerContext context) {
        dev.rootcause.log4j2.internal.EventFailures.requestFields(context.getConfiguration());
      }
    }
  }

  /** To be called once logging is set up. */
  static void join(Environment environment) {
    if (Stream.of("console", "file")
            .anyMatch(log -> environment.containsProperty("logging.structured.format." + log))
        && ClassUtils.isPresent(
            "org.apache.logging.log4j.core.LoggerContext",
            StructuredFields.class.getClassLoader())) {
      Log4j.captureAtTheCall();
    }
  }
}
