package dev.rootcause.agent.internal.weave;

/**
 * Hears from each woven frame that an exception leaves, or is caught in. Each step is taken only if
 * the one before has agreed. An array has the exception, the encoded {@link Site}, and then the
 * values of its variables.
 */
public interface Listener {
  /** It must allocate nothing, for the heap may be full. */
  boolean wants(Throwable exception);

  boolean admits(Object[] given);

  void thrown(Object[] given);
}
