package dev.rootcause.otel.internal.sdk;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exception's chain of causes. {@code getCause()} is the user's, so it may do anything. */
final class Causes {
  static final int MAX = 32;

  private Causes() {}

  static @Nullable Throwable causeOf(Throwable exception) {
    try {
      return exception.getCause();
    } catch (Throwable e) {
      return null;
    }
  }

  /** The exception and then its causes, each once. */
  static List<Throwable> chainOf(Throwable exception) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable next = exception;
        next != null && chain.size() < MAX && !isAmong(chain, next);
        next = causeOf(next)) {
      chain.add(next);
    }
    return chain;
  }

  static boolean mayBeEndless(Throwable exception) {
    return chainOf(exception).size() == MAX;
  }

  /** Whether the second is the first, or one of its causes. */
  static boolean includes(@Nullable Throwable outer, @Nullable Throwable inner) {
    return outer != null && inner != null && isAmong(chainOf(outer), inner);
  }

  private static boolean isAmong(List<Throwable> chain, Throwable exception) {
    return chain.stream().anyMatch(known -> known == exception);
  }
}
