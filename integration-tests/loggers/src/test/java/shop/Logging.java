package shop;

/** One logging library, with its adapter if the application has one. */
interface Logging {
  static Logging named(String name) throws ReflectiveOperationException {
    return Class.forName("shop." + name + "Logging")
        .asSubclass(Logging.class)
        .getDeclaredConstructor()
        .newInstance();
  }

  /** For a library that reads no configuration file of ours. */
  default void start() throws Exception {}

  void error(String logger, String message, Throwable failure);

  void info(String logger, String message, Throwable failure);

  /** Logs at the call's level and in its style. */
  void log(String logger, Attempt attempt);

  /**
   * Replaces the whole configuration, and gives each output the filters of {@link Call.Verdict}.
   */
  void reload(boolean globalFilter) throws Exception;

  /**
   * Changes the configuration and changes it back, in ways that alter no output. On the way, the
   * logger has an appender whose filter denies everything.
   *
   * @param leak to be run if that filter does not hold
   */
  void churn(String logger, Runnable leak);

  void stop();
}
