package dev.rootcause.agent.internal.weave;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The methods of woven packages that could not be woven. */
public final class Gaps {
  private static final int MAX_METHODS = 4_096;
  private static final Set<String> METHODS = ConcurrentHashMap.newKeySet();

  private Gaps() {}

  static void add(String type, String method) {
    if (METHODS.size() < MAX_METHODS) {
      METHODS.add(type.replace('/', '.') + "." + method);
    }
  }

  public static boolean has(StackTraceElement frame) {
    return !METHODS.isEmpty()
        && METHODS.contains(frame.getClassName() + "." + frame.getMethodName());
  }
}
