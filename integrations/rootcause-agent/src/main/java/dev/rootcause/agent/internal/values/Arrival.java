package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.weave.Site;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An exception's arrival at a stub, with all that the stub has passed. */
final class Arrival {
  private static final int FIRST_VALUE = 2;

  /** How the exception has come to the frame. */
  enum Way {
    /** From a method that the frame has called, or from the JVM. */
    FROM_A_CALL,
    /** The frame has it in a variable or throws it, so it may have come at another line. */
    IN_HAND,
    /** A Kotlin coroutine goes on with the failure of what it waited for. */
    RESUMED
  }

  final Throwable exception;
  final Site site;

  /** Whether one of the frame's variables is the exception. */
  final boolean isHeld;

  private final @Nullable Object[] given;

  /** Takes the exception, the encoded site, and then the values of its variables. */
  Arrival(Object[] given) {
    this.given = given;
    this.exception = (Throwable) given[0];
    this.site = Site.decode((String) given[1]);
    boolean held = false;
    for (int i = FIRST_VALUE; i < given.length; i++) {
      held |= given[i] == exception;
    }
    this.isHeld = held;
  }

  Way way() {
    if (site.mark() == Site.RESUMES) {
      return Way.RESUMED;
    }
    return isHeld || site.mark() == Site.THROWS ? Way.IN_HAND : Way.FROM_A_CALL;
  }

  Map<String, @Nullable Object> variables() {
    return site.variables(given, FIRST_VALUE);
  }
}
