package dev.rootcause.otel.internal.sdkaccess;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An exception's chain of causes. {@code getCause()} is the user's, so it may do anything. */
public final class Causes {
  public static final int MAX = 32;

  private Causes() {}

  public static @Nullable Throwable causeOf(Throwable exception) {
    try {
      return exception.getCause();
    } catch (Throwable e) {
      return null;
    }
  }

  /** The exception and then its causes, each once. */
  public static List<Throwable> chainOf(Throwable exception) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable next = exception;
        next != null && chain.size() < MAX && !isAmong(chain, next);
        next = causeOf(next)) {
      chain.add(next);
    }
    return chain;
  }

  public static boolean mayBeEndless(Throwable exception) {
    return chainOf(exception).size() == MAX;
  }

  /** Whether the second is the first, or one of its causes. */
  public static boolean includes(@Nullable Throwable outer, @Nullable Throwable inner) {
    return outer != null && inner != null && isAmong(chainOf(outer), inner);
  }

  private static boolean isAmong(List<Throwable> chain, Throwable exception) {
    return chain.stream().anyMatch(known -> known == exception);
  }
}
