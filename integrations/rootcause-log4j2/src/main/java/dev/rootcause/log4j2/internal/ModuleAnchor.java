package dev.rootcause.log4j2.internal;

import org.apache.logging.log4j.core.util.WatchEventService;
import org.apache.logging.log4j.core.util.WatchManager;

/**
 * Watches nothing. Log4j finds plugins only in resolved modules, and a module that no one requires
 * is resolved only if it provides a service in use.
 */
public final class ModuleAnchor implements WatchEventService {
  /** For the service loader to call. */
  public ModuleAnchor() {}

  @Override
  public void subscribe(WatchManager manager) {}

  @Override
  public void unsubscribe(WatchManager manager) {}
}
