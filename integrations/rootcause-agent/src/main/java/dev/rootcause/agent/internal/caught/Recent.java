package dev.rootcause.agent.internal.caught;

import dev.rootcause.agent.internal.caught.Sighting.Stage;
import dev.rootcause.agent.internal.weave.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's latest exceptions, oldest first. Only that thread uses it, and once it is full it
 * allocates nothing.
 */
public final class Recent {
  private static final int SLOTS = 12;

  /** A library's control flow must not push out what has come to the application. */
  private static final int MOST_MADE = 4;

  private final @Nullable Sighting[] all = new Sighting[SLOTS];
  private final long lifeMillis;
  private int size;

  /** How many that came to the application there was no room for, and when the last one came. */
  private int dropped;

  private long droppedMillis;
  private long expiredMillis;

  /** When it was last used. The thread that expires it reads this. */
  volatile long lastMillis;

  Recent(long now, long lifeMillis) {
    this.lastMillis = now;
    this.lifeMillis = lifeMillis;
  }

  private Sighting at(int index) {
    return Objects.requireNonNull(all[index]);
  }

  @Nullable Sighting find(Throwable exception) {
    for (int i = size - 1; i >= 0; i--) {
      if (at(i).isOf(exception)) {
        return at(i);
      }
    }
    return null;
  }

  /** Hears from an exception's constructor. */
  public void made(Throwable exception, long now, @Nullable String traceId) {
    int made = 0;
    for (int i = size - 1; i >= 0; i--) {
      // It may fill in its stack trace a second time.
      if (at(i).exception == exception) {
        return;
      }
      if (at(i).isInALibrary() && ++made == MOST_MADE) {
        remove(i);
      }
    }
    add(exception, now, traceId);
  }

  /** Hears from a stub. Returns whether the exception is on its way from the frame before. */
  public boolean goesOn(Throwable exception, String site, Supplier<@Nullable String> trace) {
    Sighting known = find(exception);
    if (known == null || known.isInALibrary()) {
      return false;
    }
    if (known.isStackless && !Objects.requireNonNull(known.trail).goesOnAt(site, exception)) {
      return false;
    }
    known.site = site;
    // It may have left its span by the time that it is caught.
    if (known.traceId != null && Site.decode(site).catches(exception)) {
      known.traceId = trace.get();
    }
    return true;
  }

  /** Hears of the first stub of a throw. Returns whether it counts as a failure. */
  public boolean arrives(
      Throwable exception, String site, boolean isStackless, Supplier<@Nullable String> trace) {
    long now = System.currentTimeMillis();
    Sighting known = find(exception);
    if (isProbe(exception)) {
      if (known == null) {
        made(exception, now, trace.get());
      }
      return false;
    }
    if (known != null && isStackless) {
      remove(indexOf(known));
    }
    Sighting reached = known != null && !isStackless ? known : add(exception, now, null);
    reach(reached, now, trace.get());
    reached.site = site;
    if (isStackless) {
      boolean unused = reached.newTrail().goesOnAt(site, exception);
    }
    return true;
  }

  /** It only answers whether a class or a member exists, so it counts as a library's own. */
  private static boolean isProbe(Throwable exception) {
    return exception instanceof ClassNotFoundException
        || exception instanceof NoSuchMethodException
        || exception instanceof NoSuchFieldException;
  }

  /** Hears that a method was called with it. Returns whether that is how it has first come. */
  public boolean given(Throwable exception, Supplier<@Nullable String> trace) {
    Sighting known = find(exception);
    // One that this thread has not made may be any request's.
    if (known == null || !known.isInALibrary()) {
      return false;
    }
    String traceId = trace.get();
    if (known.traceId != null && !known.traceId.equals(traceId)) {
      return false;
    }
    reach(known, System.currentTimeMillis(), traceId);
    return true;
  }

  /** Hears that it is still on its way. */
  public void moves(Throwable exception, long now) {
    Sighting known = find(exception);
    if (known != null) {
      known.millis = now;
      use(now);
    }
  }

  /** Hears that an output has it. */
  public void shown(Throwable exception) {
    Sighting known = find(exception);
    if (known != null) {
      known.finish();
    }
  }

  /** That of a stackless exception's latest throw on this thread, or null. */
  public @Nullable Trail trailOf(Throwable exception, @Nullable String traceId) {
    Sighting known = find(exception);
    boolean isOurs =
        known != null
            && known.isStackless
            && (known.traceId == null || traceId == null || known.traceId.equals(traceId));
    return known != null && isOurs ? known.trail : null;
  }

  /** The same, for another thread to read later. */
  public @Nullable Trail shareTrailOf(Throwable exception) {
    Trail trail = trailOf(exception, null);
    if (trail != null) {
      trail.isShared = true;
    }
    return trail;
  }

  private void reach(Sighting sighting, long now, @Nullable String traceId) {
    // Those without room were the earlier request's.
    if (size > 1 && !Objects.equals(traceId, at(0).traceId)) {
      dropped = 0;
    }
    sighting.stage = Stage.REACHED;
    sighting.millis = now;
    sighting.traceId = traceId;
    use(now);
  }

  private Sighting add(Throwable exception, long now, @Nullable String traceId) {
    expire(now);
    if (size == SLOTS) {
      if (at(0).stage == Stage.REACHED) {
        dropped++;
        droppedMillis = at(0).millis;
      }
      remove(0);
    }
    if (all[size] == null) {
      all[size] = new Sighting();
    }
    Sighting added = at(size++);
    added.exception = exception;
    added.stage = Stage.MADE;
    added.millis = now;
    added.traceId = traceId;
    added.site = null;
    added.isStackless = false;
    return added;
  }

  private void use(long now) {
    if (lastMillis != now) {
      lastMillis = now;
    }
  }

  private void expire(long now) {
    if (expiredMillis == now) {
      return;
    }
    expiredMillis = now;
    use(now);
    for (int i = size - 1; i >= 0; i--) {
      if (now - at(i).millis > lifeMillis) {
        remove(i);
      }
    }
    dropped = now - droppedMillis > lifeMillis ? 0 : dropped;
  }

  private int indexOf(Sighting sighting) {
    int index = 0;
    while (all[index] != sighting) {
      index++;
    }
    return index;
  }

  private void remove(int index) {
    Sighting removed = at(index);
    removed.exception = null;
    size--;
    System.arraycopy(all, index + 1, all, index, size - index);
    all[size] = removed;
  }

  /** From now on, each shows only if it is handed to the application's code or thrown again. */
  void setAside() {
    for (int i = 0; i < size; i++) {
      if (at(i).stage != Stage.DONE) {
        at(i).stage = Stage.SET_ASIDE;
      }
    }
    dropped = 0;
  }

  void clear() {
    while (size > 0) {
      remove(size - 1);
    }
    dropped = 0;
  }

  /** Whether an entry could list any. Takes the entry's own exception, if it has one. */
  boolean hasAnyToList(@Nullable Throwable logged) {
    for (int i = 0; i < size; i++) {
      Sighting each = at(i);
      if (each.exception != logged && (each.stage == Stage.MADE || each.stage == Stage.REACHED)) {
        return true;
      }
    }
    return false;
  }

  /** Those that have not expired, the latest first. */
  List<Sighting> latestFirst(long now) {
    expire(now);
    Sighting[] latest = new Sighting[size];
    Arrays.setAll(latest, i -> at(size - 1 - i));
    return List.of(latest);
  }

  /** Whether this task has had more than there is room for. */
  boolean hasOverflowed() {
    return dropped > 0;
  }

  /** How many there was no room for. It answers once. */
  int takeDropped() {
    int count = dropped;
    dropped = 0;
    return count;
  }
}
