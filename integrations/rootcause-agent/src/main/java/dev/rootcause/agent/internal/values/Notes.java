package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.live.NotedStack;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The stacks that were noted as exceptions were made, until each reaches woven code or an output.
 * Most never do, so the table is small and newer ones take their places. It takes no lock.
 */
final class Notes {
  private static final int PROBES = 8;

  /** After that, a rare exception that nobody has seen was swallowed too. */
  private static final long PROTECTED_MILLIS = 10_000;

  private final AtomicReferenceArray<@Nullable Note> table;
  private final Losses losses;

  /** One exception's noted stack. */
  static final class Note extends WeakReference<Throwable> {
    final int hash;
    final NotedStack stack;
    final Origin origin;
    final Budget.Grant grant;

    Note(Throwable exception, NotedStack stack, Origin origin, Budget.Grant grant) {
      super(exception);
      this.hash = System.identityHashCode(exception);
      this.stack = stack;
      this.origin = origin;
      this.grant = grant;
    }

    /** The lowest gives its place up first. */
    private long worth() {
      return origin.millis() + (grant.givesWay() ? 0 : PROTECTED_MILLIS);
    }
  }

  Notes(int slots, Losses losses) {
    this.table = new AtomicReferenceArray<>(Math.max(PROBES, slots));
    this.losses = losses;
  }

  @Nullable Note of(Throwable exception) {
    int hash = System.identityHashCode(exception);
    for (int i = 0; i < PROBES; i++) {
      Note each = table.get(slotOf(hash, i));
      if (each != null && each.hash == hash && each.refersTo(exception)) {
        return each;
      }
    }
    return null;
  }

  void add(Note note) {
    int chosen = slotOf(note.hash, 0);
    long least = Long.MAX_VALUE;
    for (int i = 0; i < PROBES; i++) {
      int slot = slotOf(note.hash, i);
      Note each = table.get(slot);
      long worth = each == null || each.refersTo(null) ? Long.MIN_VALUE : each.worth();
      if (worth < least) {
        least = worth;
        chosen = slot;
      }
    }
    Note replaced = table.getAndSet(chosen, note);
    if (replaced != null && !replaced.refersTo(null)) {
      losses.add(Losses.Kind.NOTE, replaced.hash);
    }
  }

  void remove(Note note) {
    for (int i = 0; i < PROBES; i++) {
      table.compareAndSet(slotOf(note.hash, i), note, null);
    }
  }

  private int slotOf(int hash, int probe) {
    return Math.floorMod(hash + probe, table.length());
  }
}
