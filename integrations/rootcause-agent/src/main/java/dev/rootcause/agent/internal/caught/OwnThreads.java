package dev.rootcause.agent.internal.caught;

import java.util.Objects;

/** Makes threads that are in no group of the program's, and keep nothing of it alive. */
public final class OwnThreads {
  private OwnThreads() {}

  /** The thread is not yet started. */
  public static Thread of(String name, Runnable work) {
    ThreadGroup system = Objects.requireNonNull(Thread.currentThread().getThreadGroup());
    while (system.getParent() != null) {
      system = system.getParent();
    }
    Thread thread = new Thread(system, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }
}
