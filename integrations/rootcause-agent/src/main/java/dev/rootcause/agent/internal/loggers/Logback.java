package dev.rootcause.agent.internal.loggers;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.Layout;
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
  private static final String LAYOUT = "*Layout";
  private static final String LAY_OUT = "doLayout\\(L[^;]*ILoggingEvent;\\)";

  @Override
  public List<Join> joins() {
    Function<Object, Events> events = Events.typed(Logback.class);
    return List.of(
        Calls.logging(
            "ch.qos.logback.classic.Logger", "callAppenders\\(", events, (logger, event) -> true),
        Join.returning(LAYOUT, LAY_OUT, (text, layout) -> Calls.amendWarning(text)),
        Calls.printingWarnings(LAYOUT, LAY_OUT, events),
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
    public boolean isWarning(Object event) {
      return event instanceof ILoggingEvent logged
          && logged.getLevel() != null
          && logged.getLevel().levelInt >= Level.WARN_INT
          // An event from a socket has an exception that is no Throwable.
          && (logged.getThrowableProxy() == null || thrown(event) != null);
    }

    @Override
    public long millis(Object event) {
      return ((ILoggingEvent) event).getTimeStamp();
    }

    @Override
    public List<?> words(Object event) {
      ILoggingEvent logged = (ILoggingEvent) event;
      return Events.words(logged.getMessage(), logged.getArgumentArray());
    }

    @Override
    public boolean printsStackTraces(Object printer) {
      if (printer instanceof PatternLayout layout) {
        return Printers.patternPrintsStackTraces(layout.getPattern());
      }
      return printer instanceof Layout && Printers.readsExceptions(printer);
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
