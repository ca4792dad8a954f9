package dev.rootcause.agent.internal.loggers;

import dev.rootcause.internal.door.LoggedFailure;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A woven method that is logging or printing an entry that we add to. */
final class Call {
  private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

  /** How many there are in all threads. Most logging calls have none, and need not look. */
  private static final AtomicInteger OPEN = new AtomicInteger();

  final @Nullable Call outer = CURRENT.get();
  final Object place;
  final Object argument;

  /** Null for a warning that has no exception. */
  final @Nullable Throwable logged;

  LoggedFailure failure = LoggedFailure.NOTHING;
  Runnable done = () -> {};
  boolean capturing;
  boolean printing;

  /** For a warning, whether its printer is one that may add lines to it. */
  boolean takesLines;

  /** Whether {@code getSuppressed()} gives the block now. */
  boolean showing;

  /** Whether the text has the block by now. */
  boolean shown;

  @Nullable Throwable root;
  private @Nullable Throwable block;

  /** It is this thread's current one until {@link #end}. */
  Call(Object place, Object argument, @Nullable Throwable logged) {
    this.place = place;
    this.argument = argument;
    this.logged = logged;
    OPEN.incrementAndGet();
    CURRENT.set(this);
  }

  static @Nullable Call current() {
    return OPEN.get() == 0 ? null : CURRENT.get();
  }

  /** Ends the current one, if it is this place's for this argument. */
  static void end(Object place, @Nullable Object argument) {
    Call call = current();
    if (call != null && call.place == place && call.argument == argument) {
      CURRENT.set(call.outer);
      OPEN.decrementAndGet();
      if (call.outer != null && call.outer.place == place) {
        call.outer.shown |= call.shown;
      }
      call.done.run();
    }
  }

  /** Finding it calls the user's code, which may ask for suppressed exceptions in turn. */
  void show(boolean on) {
    boolean hasBlock = on && failure != LoggedFailure.NOTHING;
    root = hasBlock && logged != null ? LoggedFailure.rootCause(logged) : null;
    showing = on;
  }

  /** One object, because a printer tells a cycle by identity. */
  @Nullable Throwable block() {
    block = block != null ? block : failure.block();
    return block;
  }
}
