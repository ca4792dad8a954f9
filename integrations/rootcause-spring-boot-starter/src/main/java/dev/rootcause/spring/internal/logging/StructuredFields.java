package dev.rootcause.spring.internal.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.logback.internal.LogbackDoor;
import dev.rootcause.spring.internal.settings.SpringSettings;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.core.env.Environment;

/** Gives Boot's ECS, Logstash and GELF formats a logged exception's fields, and its block. */
final class StructuredFields implements StructuredLoggingJsonMembersCustomizer<Object> {
  /** In ECS, Logstash and GELF, before any renaming. */
  private static final Set<String> TRACES =
      Set.of("error.stack_trace", "stack_trace", "_error_stack_trace", "full_message");

  private final boolean enabled;
  private final boolean hasPrinter;

  StructuredFields(Environment environment, @Nullable StackTracePrinter printer) {
    this.enabled = !new SpringSettings(environment).isOff("rootcause.enabled");
    this.hasPrinter = printer != null;
  }

  @Override
  public void customize(JsonWriter.Members<Object> members) {
    if (!enabled) {
      return;
    }
    // A customizer is not told the format, but only GELF has this member, which comes before ours.
    AtomicBoolean gelf = new AtomicBoolean();
    members.applyingValueProcessor(
        (path, value) -> {
          if (!gelf.get() && "short_message".equals(path.name())) {
            gelf.set(true);
          }
          boolean isTrace = value instanceof String && TRACES.contains(path.toUnescapedString());
          // Also for other members, so that nothing is left of an earlier event.
          LoggedFailure failure = isTrace || hasPrinter ? beingPrinted() : null;
          return failure == null || !isTrace
              ? value
              : failure.inMember(String.valueOf(path.name()), String.valueOf(value));
        });
    members
        .add()
        .usingPairs(
            (Object event, BiConsumer<String, Object> pairs) ->
                (gelf.get() ? LoggedFailure.forGelf(fieldsOf(event)) : fieldsOf(event))
                    .forEach(pairs));
  }

  /** Only a printer of Boot's reads the bare Throwable, past what Logback's event shows. */
  private @Nullable LoggedFailure beingPrinted() {
    return !Loggers.isLogback()
        ? Log4jAppenders.beingPrinted()
        : hasPrinter ? LogbackDoor.takeLastRead() : null;
  }

  private static Map<String, Object> fieldsOf(Object event) {
    String type = event.getClass().getName();
    return type.startsWith("ch.qos.logback.")
        ? LogbackDoor.fields((ILoggingEvent) event)
        : type.startsWith("org.apache.logging.") ? Log4jAppenders.finish(event) : Map.of();
  }
}
