package dev.rootcause.agent.internal.weave;

/** Hears from each woven frame that an exception leaves, or is caught in. */
public interface Listener {
  /** It must allocate nothing, for the heap may be full. */
  boolean wants(Throwable exception);

  /** Takes the exception, the encoded {@link Site}, and then the values of its variables. */
  void thrown(Object[] given);
}
