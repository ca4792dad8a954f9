package dev.rootcause.agent.internal.weave;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The classes and methods of woven packages that have no stubs, and why. */
public final class Gaps {
  private static final int MAX_GAPS = 4_096;
  private static final Map<String, String> REASONS = new ConcurrentHashMap<>();

  private Gaps() {}

  /** Takes a class's name, or that and a method's. */
  static void add(String name, String reason) {
    if (REASONS.size() < MAX_GAPS) {
      REASONS.put(name.replace('/', '.'), reason);
    }
  }

  /** The name of the frame's class or method with the reason, or null if it has stubs. */
  public static @Nullable String reasonFor(StackTraceElement frame) {
    if (REASONS.isEmpty()) {
      return null;
    }
    String type = frame.getClassName();
    String name = REASONS.containsKey(type) ? type : type + "." + frame.getMethodName();
    return REASONS.containsKey(name) ? name + ": " + REASONS.get(name) : null;
  }
}
