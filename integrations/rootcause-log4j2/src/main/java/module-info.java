/** A Log4j 2 pattern converter that prints exceptions with their spans, or as trees. */
@SuppressWarnings("module") // dev.rootcause.spring is built after this module.
module dev.rootcause.log4j2 {
  requires java.desktop;
  requires static org.jspecify;
  requires static org.apache.logging.log4j.layout.template.json;
  requires transitive dev.rootcause;
  requires transitive org.apache.logging.log4j.core;

  exports dev.rootcause.log4j2;
  exports dev.rootcause.log4j2.internal to
      dev.rootcause.spring,
      org.apache.logging.log4j.core,
      org.apache.logging.log4j.layout.template.json;

  provides org.apache.logging.log4j.core.util.WatchEventService with
      dev.rootcause.log4j2.internal.ModuleAnchor;
}
