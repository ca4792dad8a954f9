package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.sources.Request;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** What has become of an exception since its values were taken. Any thread may add to it. */
final class History {
  /** An exception only ever moves down this list. */
  private enum Stage {
    THROWN(""),
    /** It has come a second time from where it was last caught. */
    THROWN_AGAIN(", and again since"),
    PRINTED_AND_THROWN_AGAIN(", and printed before"),
    LOGGED(", and logged before");

    final String words;

    Stage(String words) {
      this.words = words;
    }
  }

  private final AtomicReference<Stage> stage = new AtomicReference<>(Stage.THROWN);
  private volatile boolean isPrinted;

  /** The end of the line that says where its values are from; or nothing. */
  String words() {
    return stage().words;
  }

  boolean isLogged() {
    return stage.get() == Stage.LOGGED;
  }

  void shownFor(Request request) {
    if (request.usesUp()) {
      reach(Stage.LOGGED);
    } else if (!request.has(Request.Part.OBJECTS)) {
      isPrinted = true;
    }
  }

  /** It is on its way through a frame. This allocates nothing. */
  void moves() {
    if (isPrinted) {
      reach(Stage.PRINTED_AND_THROWN_AGAIN);
    }
  }

  void comesAgain() {
    reach(Stage.THROWN_AGAIN);
  }

  private Stage stage() {
    return Objects.requireNonNull(stage.get());
  }

  private void reach(Stage next) {
    Stage now = stage();
    while (now.compareTo(next) < 0 && !stage.compareAndSet(now, next)) {
      now = stage();
    }
  }
}
