package dev.rootcause.agent.internal.weave;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The methods of woven packages that an exception may leave unheard. */
public final class Gaps {
  private static final int MAX_METHODS = 4_096;
  private static final Set<String> METHODS = ConcurrentHashMap.newKeySet();

  private Gaps() {}

  static void add(String type, String method) {
    if (METHODS.size() < MAX_METHODS && !method.equals("<init>")) {
      METHODS.add(type.replace('/', '.') + "." + method);
    }
  }

  /** A constructor has no stub up to its call of another. */
  public static boolean has(StackTraceElement frame) {
    return frame.isNativeMethod()
        || frame.getMethodName().equals("<init>")
        || METHODS.contains(frame.getClassName() + "." + frame.getMethodName());
  }
}
