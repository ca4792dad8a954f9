package dev.rootcause.agent.internal.caught;

import org.jspecify.annotations.Nullable;

/** One exception on one thread. The object is used again for a later one. */
final class Sighting {
  /** How far it has come. */
  enum Stage {
    /** It shows only in an entry that has its message. */
    MADE,
    /**
     * Such an entry has listed it, or it may be another request's. It is news again if it comes to
     * the application's code.
     */
    SET_ASIDE,
    /** It has come to the application's code. */
    REACHED,
    /** An entry has had it, and no other is to list it. */
    DONE
  }

  /** Null once it is done, unless its trail may still be asked for. */
  @Nullable Throwable exception;

  /** Its identity hash, once it is done. */
  int hash;

  Stage stage = Stage.MADE;
  long millis;
  @Nullable String traceId;

  /** The last woven frame that it came to, which is where it was caught. */
  @Nullable String site;

  boolean isStackless;
  @Nullable Trail trail;

  boolean isOf(Throwable other) {
    return exception == other
        || (exception == null && stage == Stage.DONE && hash == System.identityHashCode(other));
  }

  boolean isInALibrary() {
    return stage == Stage.MADE || stage == Stage.SET_ASIDE;
  }

  /** Hears that an entry has listed it. */
  void listed() {
    if (isInALibrary()) {
      stage = Stage.SET_ASIDE;
    } else {
      finish();
    }
  }

  void finish() {
    if (exception != null) {
      hash = System.identityHashCode(exception);
      stage = Stage.DONE;
      exception = isStackless ? exception : null;
    }
  }

  /** An empty one, for a new throw. */
  Trail newTrail() {
    if (trail == null || trail.isShared) {
      trail = new Trail();
    }
    trail.clear();
    isStackless = true;
    return trail;
  }
}
