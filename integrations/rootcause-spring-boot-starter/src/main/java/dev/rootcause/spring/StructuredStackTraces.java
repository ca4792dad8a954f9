package dev.rootcause.spring;

import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.logback.internal.LastRead;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;

/**
 * Adds the block under {@code logging.structured.json.stacktrace.*}. Boot's printer then reads the
 * bare Throwable, past what Logback's event shows.
 */
final class StructuredStackTraces implements StructuredLoggingJsonMembersCustomizer<Object> {
  /** GELF's message, a blank line and the stack trace. */
  private static final String FULL_MESSAGE = "full_message";

  /** In ECS, Logstash and GELF, before any renaming. */
  private static final Set<String> PATHS =
      Set.of("error.stack_trace", "stack_trace", "_error_stack_trace", FULL_MESSAGE);

  private final boolean hasPrinter;

  StructuredStackTraces(@Nullable StackTracePrinter printer) {
    this.hasPrinter = printer != null;
  }

  @Override
  public void customize(JsonWriter.Members<Object> members) {
    if (hasPrinter && Loggers.isLogback()) {
      LastRead.enable();
      members.applyingValueProcessor(
          (path, value) ->
              value instanceof String text && PATHS.contains(path.toUnescapedString())
                  ? extend(text, FULL_MESSAGE.equals(path.name()))
                  : value);
    }
  }

  private static String extend(String printed, boolean afterMessage) {
    LoggedFailure failure = LastRead.take();
    if (failure == null) {
      return printed;
    }
    String tree = failure.replacement();
    if (tree != null) {
      return afterMessage ? printed.substring(0, printed.lastIndexOf("\n\n") + 2) + tree : tree;
    }
    String block = failure.blockText();
    // A printer with a maximum length stops in the middle of a line.
    return block.isEmpty() || printed.endsWith("\n")
        ? printed + block
        : printed + System.lineSeparator() + block;
  }
}
