package dev.rootcause.agent.internal;

import net.bytebuddy.asm.Advice;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.AppenderControl;
import org.jspecify.annotations.Nullable;

/** Log4j's events hold the exception itself, so the block shows only while a layout reads it. */
public final class Log4jAdvice {
  private Log4jAdvice() {}

  /** Around a logger's {@code log}. */
  public static final class Call {
    private Call() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static @Nullable Object enter(@Advice.Argument(5) @Nullable Throwable logged) {
      Object call = logged == null ? null : Hook.begin(logged);
      if (call != null) {
        Hook.keepForEvent(call);
      }
      return call;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    public static void exit(@Advice.Enter @Nullable Object call) {
      if (call != null) {
        Hook.end(call);
      }
    }
  }

  /** Around {@code AppenderControl.callAppender}. An appender with no layout is left alone. */
  public static final class Append {
    private Append() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static Throwable @Nullable [] enter(
        @Advice.This AppenderControl control, @Advice.Argument(0) LogEvent event) {
      Throwable logged = event.getThrown();
      return logged == null || control.getAppender().getLayout() == null
          ? null
          : Hook.show(
              logged,
              Hook.blockOfEvent(
                  logged,
                  event.getThreadId(),
                  event.getThreadName(),
                  event.getTimeMillis() * 1_000_000 + event.getInstant().getNanoOfMillisecond()));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    public static void exit(@Advice.Enter Throwable @Nullable [] before) {
      if (before != null) {
        Hook.hide(before);
      }
    }
  }

  /** Around an event's {@code getThrownProxy}, which older versions call as they queue it. */
  public static final class Copy {
    private Copy() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static Throwable @Nullable [] enter(@Advice.This LogEvent event) {
      Throwable logged = event.getThrown();
      return logged == null
          ? null
          : Hook.show(
              logged,
              Hook.blockOfEvent(
                  logged,
                  event.getThreadId(),
                  event.getThreadName(),
                  event.getTimeMillis() * 1_000_000 + event.getInstant().getNanoOfMillisecond()));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    public static void exit(@Advice.Enter Throwable @Nullable [] before) {
      if (before != null) {
        Hook.hide(before);
      }
    }
  }
}
