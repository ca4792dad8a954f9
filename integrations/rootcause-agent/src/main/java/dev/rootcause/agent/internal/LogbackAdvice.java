package dev.rootcause.agent.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Logback copies an exception into its event, so the block goes into that copy. */
@SuppressWarnings("PatternMatchingInstanceof") // It is copied into classes of any age.
public final class LogbackAdvice {
  private LogbackAdvice() {}

  /** Around {@code Logger.callAppenders}. */
  public static final class Call {
    private Call() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static @Nullable Object enter(@Advice.Argument(0) ILoggingEvent event) {
      IThrowableProxy proxy = event.getThrowableProxy();
      if (!(proxy instanceof ThrowableProxy)) {
        return null;
      }
      Object call = Hook.begin(((ThrowableProxy) proxy).getThrowable());
      Throwable block = call == null ? null : Hook.blockOfCall(call);
      if (block != null) {
        Hook.addToProxy(proxy, new ThrowableProxy(block));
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

  /**
   * Around {@code OutputStreamAppender.subAppend}, for encoders that print the exception itself.
   */
  public static final class Encode {
    private Encode() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    public static Throwable @Nullable [] enter(@Advice.Argument(0) Object event) {
      IThrowableProxy proxy =
          event instanceof ILoggingEvent ? ((ILoggingEvent) event).getThrowableProxy() : null;
      IThrowableProxy[] all = proxy instanceof ThrowableProxy ? proxy.getSuppressed() : null;
      IThrowableProxy last = all == null || all.length == 0 ? null : all[all.length - 1];
      // A report's own carrier has a frame, and the block has none.
      if (proxy == null
          || !(last instanceof ThrowableProxy)
          || !last.getClassName().equals("dev.rootcause.ReportDetails")
          || last.getStackTraceElementProxyArray().length > 0) {
        return null;
      }
      return Hook.show(
          ((ThrowableProxy) proxy).getThrowable(), ((ThrowableProxy) last).getThrowable());
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    public static void exit(@Advice.Enter Throwable @Nullable [] before) {
      if (before != null) {
        Hook.hide(before);
      }
    }
  }
}
