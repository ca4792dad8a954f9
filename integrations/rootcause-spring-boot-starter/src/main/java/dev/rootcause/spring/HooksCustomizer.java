package dev.rootcause.spring;

import dev.rootcause.Hooks;

/**
 * A bean that adjusts the hooks before the starter installs them: formatters, redaction, limits.
 */
@FunctionalInterface
public interface HooksCustomizer {
  /** What is set here wins over the {@code rootcause.*} properties. */
  void customize(Hooks.Builder hooks);
}
