/** Adds spans and reports to the exceptions that Logback logs. */
@SuppressWarnings("module") // dev.rootcause.spring is built after this module.
module dev.rootcause.logback {
  requires static org.jspecify;
  requires transitive ch.qos.logback.classic;
  requires transitive ch.qos.logback.core;
  requires transitive dev.rootcause;

  exports dev.rootcause.logback;
  exports dev.rootcause.logback.internal to
      dev.rootcause.spring;

  provides ch.qos.logback.classic.spi.Configurator with
      dev.rootcause.logback.internal.ModuleAnchor;
}
