/** Error reports: trees of failures with attachments and stack traces. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.rootcause {
  // Not transitive, so that users compile without it. Hence @SuppressWarnings("exports") on the
  // API.
  requires static org.jspecify;
  // For one annotation.
  requires static java.desktop;
  requires transitive org.slf4j;

  exports dev.rootcause;
  exports dev.rootcause.render;
  exports dev.rootcause.spi;
  exports dev.rootcause.internal.door.sources to
      dev.rootcause.otel;
  exports dev.rootcause.internal.door to
      dev.rootcause.diagnostics,
      dev.rootcause.jul,
      dev.rootcause.kotlin,
      dev.rootcause.log4j2,
      dev.rootcause.logback,
      dev.rootcause.otel,
      dev.rootcause.quarkus,
      dev.rootcause.spring;

  uses dev.rootcause.internal.door.sources.FactSource;
  uses dev.rootcause.spi.AttachmentSource;
}
