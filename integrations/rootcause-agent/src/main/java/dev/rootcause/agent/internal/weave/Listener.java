package dev.rootcause.agent.internal.weave;

/** Hears from woven methods. A frame that an exception leaves, or is caught in, asks twice. */
public interface Listener {
  /** Whether there is heap and stack enough to go on. It must allocate nothing. */
  boolean hasRoomFor(Throwable exception);

  /** Takes the encoded {@link Site}, and returns whether its values are to follow. */
  boolean wants(Throwable exception, String site);

  /** Takes the exception, the encoded site, and then the values of its variables. */
  void thrown(Object[] given);

  /** A method has been called with the exception as an argument. */
  void given(Throwable exception);

  /** A method has been called that handles one message of many. */
  void newTask();
}
