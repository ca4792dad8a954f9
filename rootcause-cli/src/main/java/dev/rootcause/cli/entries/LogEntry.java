package dev.rootcause.cli.entries;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An entry that has an exception.
 *
 * @param details works out what only a group's sample needs. It is valid only during the call that
 *     the entry is given to.
 */
public record LogEntry(
    String fingerprint, @Nullable Time time, Facts facts, Supplier<Details> details) {
  /** The root cause's class and message, the application's frame or nothing, and the whole text. */
  public record Details(String rootCause, String frame, String text) {}
}
