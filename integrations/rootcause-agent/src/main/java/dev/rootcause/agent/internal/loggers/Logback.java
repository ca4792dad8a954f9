package dev.rootcause.agent.internal.loggers;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import dev.rootcause.logback.internal.LogbackDoor;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Most encoders print the event's copy of the exception, and some the exception itself. */
public final class Logback implements WovenLogger {
  private static final String APPENDER = "ch.qos.logback.core.OutputStreamAppender";

  @Override
  public List<Join> joins() {
    Function<Object, Events> events = Events.typed(Logback.class);
    return List.of(
        Calls.logging(
            "ch.qos.logback.classic.Logger",
            "callAppenders\\(",
            0,
            events,
            (logger, event) -> true),
        Calls.printing(APPENDER, "subAppend\\(", events),
        Join.calling(
            APPENDER,
            "",
            "encode",
            (bytes, appender) ->
                isJson((byte[]) bytes) ? Calls.amend((byte[]) bytes, UTF_8) : bytes));
  }

  private static boolean isJson(byte[] entry) {
    return entry.length > 0 && entry[0] == '{' && Calls.printed() != null;
  }

  /** See {@link Events#typed}. */
  public static final class Typed implements Events {
    public Typed() {}

    @Override
    public @Nullable Throwable thrown(Object event) {
      return event instanceof ILoggingEvent logged
              && logged.getThrowableProxy() instanceof ThrowableProxy proxy
          ? proxy.getThrowable()
          : null;
    }

    @Override
    public void keep(Object event, LoggedFailure failure) {
      // An appender may hand the event to another logger.
      if (kept(event) == null) {
        // Where the event itself holds it, the two can die young together.
        boolean isHeld = LogbackDoor.show((ILoggingEvent) event, failure);
        PendingEntries.put(event, 0, 0, isHeld ? new WeakReference<>(failure) : failure);
      }
    }

    @Override
    public @Nullable LoggedFailure kept(Object event) {
      Object kept = PendingEntries.get(event, 0, 0, Object.class);
      return (LoggedFailure) (kept instanceof WeakReference<?> held ? held.get() : kept);
    }
  }
}
