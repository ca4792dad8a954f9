package dev.rootcause.agent.internal;

import net.bytebuddy.asm.Advice;

/** Notices what an application brings of its own. */
public final class PresenceAdvice {
  private PresenceAdvice() {}

  /** In the initializers of the classes through which an application starts to use Rootcause. */
  public static final class Library {
    private Library() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    public static void exit(@Advice.Origin Class<?> type) {
      Hook.libraryLoaded(type);
    }
  }

  /** In the constructor of a tracer provider. The agent's own is never instrumented. */
  public static final class Sdk {
    private Sdk() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    public static void exit() {
      Hook.secondSdkStarted();
    }
  }
}
