/** Adds spans and reports to the exceptions that {@code java.util.logging} logs. */
@SuppressWarnings("module") // dev.rootcause.spring is built after this module.
module dev.rootcause.jul {
  requires static org.jspecify;
  requires dev.rootcause;
  requires transitive java.logging;

  exports dev.rootcause.jul;
  exports dev.rootcause.jul.internal to
      dev.rootcause.spring;
}
