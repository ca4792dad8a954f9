package dev.rootcause.spring;

import dev.rootcause.Report;
import org.slf4j.LoggerFactory;

/** Core warns of older modules itself, but release 0.1.0 cannot warn of newer ones. */
final class OlderCore {
  static final boolean IS_PRESENT = check();

  private OlderCore() {}

  private static boolean check() {
    boolean older = Report.class.getResource("internal/Config.class") != null;
    if (older) {
      LoggerFactory.getLogger("dev.rootcause")
          .warn(
              "Rootcause's jars have different versions: rootcause-core is older than the starter, so the starter does nothing. Import rootcause-bom.");
    }
    return older;
  }
}
