package dev.rootcause.jul;

import dev.rootcause.Report;

/** Core warns of older modules itself, but release 0.1.0 cannot warn of newer ones. */
final class OlderCore {
  static final boolean IS_PRESENT = Report.class.getResource("internal/Config.class") != null;

  static {
    // One warning for all modules, and not through a logger that may be setting itself up.
    if (IS_PRESENT && System.setProperty("rootcause.older-core", "warned") == null) {
      System.err.println(
          "WARNING: Rootcause's jars have different versions: rootcause-core is older than rootcause-jul, so logs have plain stack traces. Import rootcause-bom.");
    }
  }

  private OlderCore() {}
}
