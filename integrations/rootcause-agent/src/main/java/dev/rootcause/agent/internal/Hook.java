package dev.rootcause.agent.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the instrumented loggers call. It is copied into each of their class loaders, so it has no
 * state of its own, and speaks JDK types to {@link Mailbox}.
 */
public final class Hook {
  static final String GROUP_NAME = "rootcause-agent-1";

  static final int SHOWN = 0;
  static final int BEGIN = 1;
  static final int END = 2;
  static final int BLOCK_OF_CALL = 3;
  static final int ADD_TO_PROXY = 4;
  static final int KEEP_FOR_RECORD = 5;
  static final int BLOCK_OF_RECORD = 6;
  static final int KEEP_FOR_EVENT = 7;
  static final int BLOCK_OF_EVENT = 8;
  static final int LIBRARY = 9;
  static final int SECOND_SDK = 10;

  private static final @Nullable BiFunction<Integer, @Nullable Object[], @Nullable Object> AGENT =
      find();

  /** An exception and its block, while a layout on this thread prints the exception. */
  @SuppressWarnings("unchecked")
  private static final @Nullable ThreadLocal<Throwable @Nullable []> SHOWING =
      (ThreadLocal<Throwable @Nullable []>) ask(SHOWN);

  private static final Throwable[] NOTHING = {};

  private Hook() {}

  /** Starts a logging call, and returns what to pass to {@link #end}. */
  public static @Nullable Object begin(Throwable logged) {
    return ask(BEGIN, logged);
  }

  public static void end(Object call) {
    ask(END, call);
  }

  public static @Nullable Throwable blockOfCall(Object call) {
    return (Throwable) ask(BLOCK_OF_CALL, call);
  }

  public static void addToProxy(Object proxy, Object suppressed) {
    ask(ADD_TO_PROXY, proxy, suppressed);
  }

  public static void keepForRecord(Object call, Object record) {
    ask(KEEP_FOR_RECORD, call, record);
  }

  public static @Nullable Throwable blockOfRecord(Object record, Throwable logged) {
    return (Throwable) ask(BLOCK_OF_RECORD, record, logged);
  }

  public static void keepForEvent(Object call) {
    ask(KEEP_FOR_EVENT, call);
  }

  public static @Nullable Throwable blockOfEvent(
      Throwable logged, long threadId, @Nullable String threadName, long epochNanos) {
    return (Throwable) ask(BLOCK_OF_EVENT, logged, threadId, threadName, epochNanos);
  }

  public static void libraryLoaded(Class<?> type) {
    ask(LIBRARY, type);
  }

  public static void secondSdkStarted() {
    ask(SECOND_SDK);
  }

  /**
   * Shows the block among the exception's suppressed ones. Returns what to pass to {@link #hide}.
   */
  public static Throwable @Nullable [] show(Throwable logged, @Nullable Throwable block) {
    if (SHOWING == null || block == null) {
      return null;
    }
    Throwable[] before = SHOWING.get();
    SHOWING.set(new Throwable[] {logged, block});
    return before == null ? NOTHING : before;
  }

  public static void hide(Throwable @Nullable [] before) {
    if (SHOWING != null && before != null) {
      SHOWING.set(before.length == 0 ? null : before);
    }
  }

  public static Throwable[] suppressedOf(Throwable exception, Throwable[] own) {
    Throwable[] showing = SHOWING == null ? null : SHOWING.get();
    if (showing == null || showing[0] != exception) {
      return own;
    }
    Throwable[] all = Arrays.copyOf(own, own.length + 1);
    all[own.length] = showing[1];
    return all;
  }

  private static @Nullable Object ask(int question, @Nullable Object... arguments) {
    return AGENT == null ? null : AGENT.apply(question, arguments);
  }

  static ThreadGroup systemGroup() {
    ThreadGroup group = requireNonNull(Thread.currentThread().getThreadGroup());
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  @SuppressWarnings("unchecked")
  private static @Nullable BiFunction<Integer, @Nullable Object[], @Nullable Object> find() {
    ThreadGroup[] groups = new ThreadGroup[systemGroup().activeGroupCount() + 16];
    for (int i = systemGroup().enumerate(groups, false) - 1; i >= 0; i--) {
      if (GROUP_NAME.equals(groups[i].getName())) {
        return (BiFunction<Integer, @Nullable Object[], @Nullable Object>) groups[i];
      }
    }
    return null;
  }
}
