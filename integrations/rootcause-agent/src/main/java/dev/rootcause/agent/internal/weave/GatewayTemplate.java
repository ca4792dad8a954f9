package dev.rootcause.agent.internal.weave;

import java.util.function.BiFunction;

/** What {@link Gateway} defines under another name. It may use {@code java.base} alone. */
@SuppressWarnings({"NonFinalStaticField", "NullAway.Init"})
public final class GatewayTemplate {
  /** So that a second copy of the jar finds the first. */
  public static volatile Class<?> agent;

  public static volatile BiFunction<Object, Object, Object>[] advice;

  private GatewayTemplate() {}

  /** Returns the advice's answer, or the first argument if it fails. */
  public static Object call(Object first, Object second, int number) {
    try {
      return advice[number].apply(first, second);
    } catch (Throwable ours) {
      return first;
    }
  }
}
