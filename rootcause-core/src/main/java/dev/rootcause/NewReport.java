package dev.rootcause;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ReportCreationHook} sees of a report. It is not the report itself, because a
 * subclass's fields are not set yet when the hooks run.
 */
@SuppressWarnings("exports")
public sealed interface NewReport permits Creation {
  /** Works as {@link Report#attach(Object)}. */
  void attach(@Nullable Object value);

  /** Works as {@link Report#attach(String, Object)}. */
  void attach(@Nullable String key, @Nullable Object value);

  /** Whether no other report lies beneath. A report that wraps a plain exception is a leaf. */
  boolean isLeaf();

  /** {@code Report} or a subclass. */
  Class<? extends Report> type();

  /** The message as given to the constructor. */
  Optional<String> message();

  /** The first exception beneath the report. */
  Optional<Throwable> cause();
}
