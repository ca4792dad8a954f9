package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.util.List;
import org.apache.log4j.spi.LoggingEvent;
import org.apache.log4j.spi.ThrowableInformation;
import org.jspecify.annotations.Nullable;

/** For reload4j and Log4j 1, whose layouts all print one array of lines. */
public final class Log4j1 implements WovenLogger {
  @Override
  public List<Join> joins() {
    // Bridges to other loggers have classes of these names, without the methods.
    return List.of(
        Calls.logging(
                "org.apache.log4j.Category",
                "callAppenders\\(",
                0,
                Events.typed(Log4j1.class),
                (logger, event) -> true)
            .optional(),
        Join.returning(
                "org.apache.log4j.spi.ThrowableInformation",
                "getThrowableStrRep\\(",
                Log4j1::amended)
            .optional());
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
    public void keep(Object event, LoggedFailure failure) {
      Events.super.keep(((LoggingEvent) event).getThrowableInformation(), failure);
    }
  }
}
