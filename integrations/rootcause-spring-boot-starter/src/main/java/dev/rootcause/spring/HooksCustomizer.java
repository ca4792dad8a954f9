package dev.rootcause.spring;

import dev.rootcause.Hooks;

/**
 * A bean that adjusts the hooks before the starter installs them: formatters, redaction, limits.
 *
 * <p>The hooks are in force before ordinary beans and servlet filters are made. A few beans come
 * earlier: post-processors, the web server's factory and its customizers, and whatever a hook or
 * customizer depends on. If there is a bean of this type, a report made that early hides all of its
 * values.
 *
 * <p>Closing the context removes the hooks. After a failed start they stay until another
 * application starts in the process, because Boot logs the failure last of all.
 */
@FunctionalInterface
public interface HooksCustomizer {
  /** What is set here wins over the {@code rootcause.*} properties. */
  void customize(Hooks.Builder hooks);
}
