package dev.rootcause.internal.state;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.ScopedNote;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Each thread's open scoped notes, and those that the last exception escaped from. */
public final class Notes {
  /** Notes that are never closed stop accumulating here. */
  private static final int MAX_DEPTH = 1_024;

  private static final int TOP = 0;
  private static final int ESCAPED = 1;
  private static final int ESCAPED_NOTES = 2;

  /** Holds JDK types only while no note is open, so an idle thread does not pin a class loader. */
  private static final ThreadLocal<@Nullable Object[]> SLOTS =
      ThreadLocal.withInitial(() -> new Object[3]);

  /** Spares programs that use no notes the thread-local. A thread sees at least its own write. */
  private static boolean used;

  private Notes() {}

  public static Note push(String key, @Nullable Object value) {
    if (!used) {
      used = true;
    }
    @Nullable Object[] slots = SLOTS.get();
    Note note = new Note(key, value, (Note) slots[TOP], slots);
    if (note.depth <= MAX_DEPTH) {
      slots[TOP] = note;
    }
    return note;
  }

  /** This thread's open notes, outermost first. */
  public static List<Entry> open() {
    Note top = used ? (Note) SLOTS.get()[TOP] : null;
    if (top == null) {
      return List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (Note note = top; note != null; note = note.parent) {
      if (!note.closed) {
        entries.add(Entry.of(String.valueOf(note.key), note.value));
      }
    }
    Collections.reverse(entries);
    return entries;
  }

  /** The notes that were open when {@code exception} left a lambda on this thread. */
  public static List<Entry> escapedWith(Throwable exception) {
    if (!used
        || lastEscaped() != exception
        || !(SLOTS.get()[ESCAPED_NOTES] instanceof Object[][] notes)) {
      return List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (Object[] note : notes) {
      Entry.Stored stored = new Entry.Stored((String) note[1], note[2]);
      entries.add(new Entry(Attachment.Kind.VALUE, (String) note[0], note[2], stored));
    }
    return entries;
  }

  /** Puts this thread's open notes out of sight, and returns what brings them back. */
  public static Runnable setAside() {
    @Nullable Object[] slots = SLOTS.get();
    Object top = slots[TOP];
    slots[TOP] = null;
    return () -> slots[TOP] = top;
  }

  public static void forgetEscaped() {
    SLOTS.get()[ESCAPED] = null;
  }

  private static @Nullable Object lastEscaped() {
    return SLOTS.get()[ESCAPED] instanceof Reference<?> reference ? reference.get() : null;
  }

  /** One note, linked to the one that was open before it. */
  public static final class Note implements ScopedNote {
    private final String key;
    private final @Nullable Object value;
    private final @Nullable Note parent;
    private final @Nullable Object[] slots;
    private final int depth;
    private boolean closed;
    private boolean escapedFromInside;

    private Note(
        String key, @Nullable Object value, @Nullable Note parent, @Nullable Object[] slots) {
      this.key = key;
      this.value = value;
      this.parent = parent;
      this.slots = slots;
      this.depth = parent == null ? 1 : parent.depth + 1;
    }

    /** Remembers the open notes for {@code exception}, unless an inner note already has. */
    public void escapedBy(Throwable exception, Supplier<List<Throwable>> withCauses) {
      try {
        Object last = escapedFromInside ? lastEscaped() : null;
        if (exception instanceof Report
            || (last != null && withCauses.get().stream().anyMatch(e -> e == last))) {
          return;
        }
        List<@Nullable Object[]> notes = new ArrayList<>();
        for (Entry entry : open()) {
          if (entry.isPrinted()) {
            notes.add(new Object[] {entry.key().orElse(null), entry.type(), Values.dataOf(entry)});
          }
        }
        slots[ESCAPED_NOTES] = notes.toArray(new Object[0][]);
        slots[ESCAPED] = new WeakReference<>(exception);
        for (Note note = parent; note != null; note = note.parent) {
          note.escapedFromInside = true;
        }
      } catch (Throwable outOfStackOrMemory) {
        // The exception goes on without its notes.
      }
    }

    @Override
    public void close() {
      closed = true;
      // A note closed out of order waits until those inside it are closed too.
      if (slots[TOP] == this) {
        Note top = parent;
        while (top != null && top.closed) {
          top = top.parent;
        }
        slots[TOP] = top;
      }
    }
  }
}
