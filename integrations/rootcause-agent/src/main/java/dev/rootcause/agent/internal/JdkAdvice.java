package dev.rootcause.agent.internal;

import java.util.logging.LogRecord;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** For {@code java.util.logging}, JBoss LogManager, which is built on it, and {@link Throwable}. */
public final class JdkAdvice {
  private JdkAdvice() {}

  /** Around the method that takes a logger's records. */
  public static final class Call {
    private Call() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static @Nullable Object enter(@Advice.Argument(0) LogRecord record) {
      Throwable logged = record.getThrown();
      Object call = logged == null ? null : Hook.begin(logged);
      if (call != null) {
        Hook.keepForRecord(call, record);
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

  /** Around a formatter's {@code format}. */
  public static final class Format {
    private Format() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static Throwable @Nullable [] enter(@Advice.Argument(0) LogRecord record) {
      Throwable logged = record.getThrown();
      return logged == null ? null : Hook.show(logged, Hook.blockOfRecord(record, logged));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    public static void exit(@Advice.Enter Throwable @Nullable [] before) {
      if (before != null) {
        Hook.hide(before);
      }
    }
  }

  /** After {@code getSuppressed}, which whatever prints a stack trace calls. */
  public static final class Suppressed {
    private Suppressed() {}

    @Advice.OnMethodExit(suppress = Throwable.class)
    @Advice.AssignReturned.ToReturned
    @Advice.AssignReturned.AsScalar
    public static Throwable[] exit(
        @Advice.This Throwable exception, @Advice.Return Throwable[] own) {
      return Hook.suppressedOf(exception, own);
    }
  }
}
