package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.util.List;
import java.util.function.Function;
import org.apache.log4j.Level;
import org.apache.log4j.spi.LoggingEvent;
import org.apache.log4j.spi.ThrowableInformation;
import org.jspecify.annotations.Nullable;

/** For reload4j and Log4j 1, whose layouts all print one array of lines. */
public final class Log4j1 implements WovenLogger {
  @Override
  public List<Join> joins() {
    Function<Object, Events> events = Events.typed(Log4j1.class);
    // Bridges to other loggers have classes of these names, without the methods.
    return List.of(
        Calls.logging(
                "org.apache.log4j.Category", "callAppenders\\(", events, (logger, event) -> true)
            .optional(),
        Join.returning(
                "org.apache.log4j.spi.ThrowableInformation",
                "getThrowableStrRep\\(",
                Log4j1::amended)
            .optional(),
        Join.returning(
                "org.apache.log4j.spi.LoggingEvent",
                "getThrowableStrRep\\(",
                (lines, event) -> lines != null ? lines : ofWarning(event, events.apply(event)))
            .optional());
  }

  @SuppressWarnings("NullAway") // The method gives null for an event that has no exception.
  private static Object ofWarning(Object event, Events events) {
    Throwable block = Warnings.kept(event, events).block();
    return block == null ? null : ("\tSuppressed: " + block).lines().toArray(String[]::new);
  }

  private static Object amended(Object lines, Object information) {
    LoggedFailure failure = PendingEntries.get(information, 0, 0, LoggedFailure.class);
    return failure == null
        ? lines
        : failure.inTrace(String.join("\n", (String[]) lines)).lines().toArray(String[]::new);
  }

  /** See {@link Events#typed}. */
  public static final class Typed implements Events {
    public Typed() {}

    @Override
    public @Nullable Throwable thrown(Object event) {
      ThrowableInformation information = ((LoggingEvent) event).getThrowableInformation();
      return information == null ? null : information.getThrowable();
    }

    @Override
    public boolean isWarning(Object event) {
      Level level = ((LoggingEvent) event).getLevel();
      return level != null && level.toInt() >= Level.WARN_INT;
    }

    @Override
    public long millis(Object event) {
      return ((LoggingEvent) event).timeStamp;
    }

    @Override
    public List<?> words(Object event) {
      return Events.words(((LoggingEvent) event).getMessage(), null);
    }

    @Override
    public void keep(Object event, LoggedFailure failure) {
      ThrowableInformation information = ((LoggingEvent) event).getThrowableInformation();
      Events.super.keep(information != null ? information : event, failure);
    }
  }
}
