package dev.rootcause;

import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.tree.Throwables;
import org.jspecify.annotations.Nullable;

/**
 * Says what this thread is working on. Reports created while the note is open get it as a keyed
 * attachment.
 *
 * <pre>{@code
 * for (int i = 0; i < rows.size(); i++) {
 *   try (var note = ScopedNote.open("row", i)) {
 *     parse(rows.get(i));
 *   }
 * }
 * }</pre>
 *
 * <p>A {@code try} block cannot see what leaves it, so a plain exception only gets the note from
 * {@link #with}.
 */
@SuppressWarnings("exports")
public sealed interface ScopedNote extends AutoCloseable permits Notes.Note {
  /** Opens a note on this thread. Nothing is formatted or copied unless something fails. */
  static ScopedNote open(String key, @Nullable Object value) {
    return Notes.push(key, value);
  }

  /**
   * Runs {@code body} inside a note. A plain exception that escapes is rethrown unchanged, and
   * shows the open notes when this thread next prints it, wraps it, or dies of it.
   */
  static <T extends @Nullable Object, E extends Exception> T with(
      String key, @Nullable Object value, ThrowingSupplier<T, E> body) throws E {
    Notes.Note note = Notes.push(key, value);
    try {
      return body.get();
    } catch (Throwable e) {
      note.escapedBy(e, () -> Throwables.causes(e, 1_000));
      throw e;
    } finally {
      note.close();
    }
  }

  /** Works as {@link #with(String, Object, ThrowingSupplier)}, for a body with no result. */
  static <E extends Exception> void with(
      String key, @Nullable Object value, ThrowingRunnable<E> body) throws E {
    with(
        key,
        value,
        () -> {
          body.run();
          return true;
        });
  }

  /** Ends the note. */
  @Override
  void close();
}
