package dev.rootcause;

import dev.rootcause.internal.state.Entry;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thing attached to a report. Any object can be attached as it is; the factories here make the
 * special kinds.
 *
 * <pre>{@code
 * new Report("Import failed")
 *     .attach(Attachment.suggestion("Save the file as UTF-8"))
 *     .attach("rows", Attachment.lazy(() -> table.count()))
 *     .attach(Attachment.hidden(retryPolicy));
 * }</pre>
 */
@SuppressWarnings("exports")
public sealed interface Attachment permits Entry {
  /** How an attachment prints. */
  enum Kind {
    /** As its value, after its key if it has one. */
    VALUE,
    /** After {@code note:}. */
    NOTE,
    /** After {@code suggestion:}. */
    SUGGESTION,
    /** Never. */
    HIDDEN
  }

  /** Background for the reader. */
  static Attachment note(@Nullable String text) {
    return Entry.special(Kind.NOTE, text);
  }

  /** What the reader could do about the failure. */
  static Attachment suggestion(@Nullable String text) {
    return Entry.special(Kind.SUGGESTION, text);
  }

  /** A value that {@link Report#find} returns but that never prints. */
  static Attachment hidden(@Nullable Object value) {
    return Entry.special(Kind.HIDDEN, value);
  }

  /**
   * A value that is computed when it is first printed or searched, perhaps on another thread, and
   * then kept. Threads that ask at the same moment may each call the supplier; one result wins.
   */
  static Attachment lazy(Supplier<? extends @Nullable Object> value) {
    return Entry.lazy(value);
  }

  /** How it prints. */
  Kind kind();

  /** The key that it was attached under. */
  Optional<String> key();

  /**
   * The attached object, after redaction. A map, collection or array that holds a secret is given
   * as a copy without it. An object of your own is given as it is.
   */
  @Nullable Object value();

  /** The value as the installed formatters give it, cut to length but not escaped. */
  String text();
}
