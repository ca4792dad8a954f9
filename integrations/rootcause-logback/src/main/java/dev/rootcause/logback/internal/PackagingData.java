package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import dev.rootcause.internal.door.LoggedFailure;

/**
 * Stops Logback from looking up each frame's jar while the tree takes the place of the frames.
 * Spring Boot turns that on, and it is a sixth of the cost of a failing request.
 */
final class PackagingData {
  private volatile boolean skipped;

  /** To be called before an event with an exception is made. */
  void follow(LoggerContext context) {
    if (skipped || context.isPackagingDataEnabled()) {
      skipIn(
          context,
          LoggedFailure.printsTree() && Installation.isIn(context) && ProxyField.isReachable());
    }
  }

  void skipIn(LoggerContext context, boolean skip) {
    if (skip ? context.isPackagingDataEnabled() : skipped) {
      synchronized (this) {
        skipped = skip;
        context.setPackagingDataEnabled(!skip);
      }
    }
  }
}
