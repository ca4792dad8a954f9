package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.Recent;
import dev.rootcause.agent.internal.caught.Trail;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.RawStack;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What only an exception's own thread knows of it, for the failure file, which reads it later on
 * another. The file may be another class loader's, so it knows this by the JDK's interfaces.
 */
final class Unlogged implements Executor, LongSupplier {
  private static final ThreadLocal<@Nullable Unlogged> BEING_READ = new ThreadLocal<>();

  final Origin origin;
  private final WeakReference<Throwable> exception;
  private final WeakReference<Throwable> root;
  private final @Nullable Trail trail;

  Unlogged(Throwable exception, Recent recent, @Nullable String traceId) {
    List<Throwable> chain = Exceptions.chainOf(exception);
    Throwable last = chain.get(chain.size() - 1);
    this.origin = Origin.here(traceId);
    this.exception = new WeakReference<>(exception);
    this.root = new WeakReference<>(last);
    this.trail = recent.shareTrailOf(last);
  }

  /** The one whose line this thread is writing, or null. */
  static @Nullable Unlogged beingRead() {
    return BEING_READ.get();
  }

  @Nullable Trail trailOf(Throwable stackless) {
    return root.refersTo(stackless) ? trail : null;
  }

  @Override
  public void execute(Runnable work) {
    BEING_READ.set(this);
    try {
      work.run();
    } finally {
      BEING_READ.remove();
    }
  }

  /** A hash of the classes and the stacks in its chain. */
  @Override
  public long getAsLong() {
    Throwable outermost = exception.get();
    long kind = trail == null ? 0 : trail.hash();
    for (Throwable each :
        outermost == null ? List.<Throwable>of() : Exceptions.chainOf(outermost)) {
      kind = 1_000_003 * kind + RawStack.hash(each);
    }
    return kind;
  }
}
