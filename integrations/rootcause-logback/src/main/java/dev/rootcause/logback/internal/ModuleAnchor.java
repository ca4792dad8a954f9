package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;

/**
 * Configures nothing. A module that only {@code logback.xml} names is never resolved, but one that
 * provides a service which Logback uses is.
 */
public final class ModuleAnchor extends ContextAwareBase implements Configurator {
  /** For the service loader to call. */
  public ModuleAnchor() {}

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    return ExecutionStatus.INVOKE_NEXT_IF_ANY;
  }
}
