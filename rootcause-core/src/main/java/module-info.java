/** Error reports: trees of failures with attachments and stack traces. */
@SuppressWarnings("module") // dev.rootcause.diagnostics is built after this module.
module dev.rootcause {
  // Not transitive, so that users compile without it. Hence @SuppressWarnings("exports") on the
  // API.
  requires static org.jspecify;
  requires transitive org.slf4j;

  exports dev.rootcause;
  exports dev.rootcause.render;
  exports dev.rootcause.spi;
  exports dev.rootcause.internal to
      dev.rootcause.diagnostics;
  exports dev.rootcause.internal.render to
      dev.rootcause.diagnostics;

  uses dev.rootcause.spi.AttachmentSource;
}
