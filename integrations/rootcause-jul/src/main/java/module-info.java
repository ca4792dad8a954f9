/** Adds spans and reports to the exceptions that {@code java.util.logging} logs. */
module dev.rootcause.jul {
  requires static org.jboss.logmanager;
  requires static org.jspecify;
  requires dev.rootcause;
  requires transitive java.logging;

  exports dev.rootcause.jul;
}
