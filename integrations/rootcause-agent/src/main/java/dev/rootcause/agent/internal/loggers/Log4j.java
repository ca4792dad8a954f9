package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.log4j2.internal.Log4jDoor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.StringLayout;
import org.apache.logging.log4j.core.config.AppenderControl;
import org.apache.logging.log4j.core.layout.AbstractLayout;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.Message;
import org.jspecify.annotations.Nullable;

/** Its events hold the exception itself, and are made after the logging call has begun. */
public final class Log4j implements WovenLogger {
  private static final String CORE = "org.apache.logging.log4j.core.";
  private static final int RANK_OF_WARN = 300;
  private static final String LOG =
      "log\\((L[^;]*;){3}Ljava/lang/StackTraceElement;L[^;]*;Ljava/lang/Throwable;\\)";

  @Override
  public List<Join> joins() {
    Function<Object, Events> events = Events.typed(Log4j.class);
    List<Join> joins = new ArrayList<>();
    for (String logger : List.of("Logger", "async.AsyncLogger")) {
      joins.add(Calls.loggingException(CORE + logger, LOG, 5, Log4j::isWarning).withFirst(0));
      // Bridges that name the caller come in here.
      joins.add(
          Calls.loggingException(
                  CORE + logger,
                  "logMessage\\((L[^;]*;){4}Ljava/lang/Throwable;\\)",
                  4,
                  Log4j::isWarning)
              .withFirst(1)
              .optional());
    }
    // Every route ends here, and some bring an event of their own.
    joins.add(
        Calls.logging(
            CORE + "config.LoggerConfig",
            "log\\(L[^;]*LogEvent;\\)",
            events,
            (config, event) -> events.apply(event).isNew(event)));
    joins.add(
        Join.calling(
            CORE + "config.LoggerConfig",
            "log\\(",
            "createEvent",
            (event, config) -> {
              Calls.keep(event, events);
              return event;
            }));
    joins.add(
        Join.around(
            CORE + "async.RingBufferLogEvent",
            "setValues\\(",
            0,
            (event, any) -> {},
            (event, any) -> Calls.keep(event, events)));
    joins.add(Calls.printing(CORE + "config.AppenderControl", "callAppender\\(", events));
    // Older versions copy the exception as they queue an event.
    for (String event :
        List.of("impl.Log4jLogEvent", "impl.MutableLogEvent", "async.RingBufferLogEvent")) {
      joins.add(Calls.printing(CORE + event, "getThrownProxy\\(", events).optional());
    }
    joins.add(
        Join.calling(
            CORE + "appender.AbstractOutputStreamAppender",
            "directEncodeEvent|writeByteArrayToManager",
            "getLayout",
            (layout, appender) -> {
              Object event = Calls.printed();
              return event == null ? layout : events.apply(event).amending(layout);
            }));
    return joins;
  }

  /** By its rank, since a program may define levels of its own. */
  private static boolean isWarning(Object level) {
    try {
      return (Integer) level.getClass().getMethod("intLevel").invoke(level) <= RANK_OF_WARN;
    } catch (ReflectiveOperationException | RuntimeException noLevel) {
      return false;
    }
  }

  /** See {@link Events#typed}. */
  public static final class Typed implements Events {
    public Typed() {}

    @Override
    public @Nullable Throwable thrown(Object event) {
      return ((LogEvent) event).getThrown();
    }

    @Override
    public boolean isWarning(Object event) {
      Level level = ((LogEvent) event).getLevel();
      return level != null && level.intLevel() <= RANK_OF_WARN;
    }

    @Override
    public long millis(Object event) {
      return ((LogEvent) event).getTimeMillis();
    }

    @Override
    @SuppressWarnings("deprecation") // The formatted message would call its arguments once more.
    public List<?> words(Object event) {
      Message message = ((LogEvent) event).getMessage();
      return message == null
          ? List.of()
          : Events.words(message.getFormat(), message.getParameters());
    }

    @Override
    public boolean printsStackTraces(Object printer) {
      Object any =
          printer instanceof AppenderControl control ? control.getAppender().getLayout() : null;
      if (!(any instanceof PatternLayout layout && layout.getConversionPattern() != null)) {
        // Log4j's other layouts write CSV, syslog and the like.
        return any != null
            && !any.getClass().getName().startsWith(CORE + "layout.")
            && Printers.readsExceptions(any);
      }
      // Only its description tells whether the layout has added a converter for them.
      return Printers.patternPrintsStackTraces(layout.getConversionPattern())
          && (layout.getConversionPattern().contains("%rootcause")
              || String.valueOf(layout.getEventSerializer()).contains("Throwable"));
    }

    @Override
    public boolean prints(Object printer) {
      // An appender with no layout hands the exception on.
      return !(printer instanceof AppenderControl control)
          || control.getAppender().getLayout() != null;
    }

    @Override
    public void keep(Object event, LoggedFailure failure) {
      Log4jDoor.keep((LogEvent) event, failure);
    }

    @Override
    public @Nullable LoggedFailure kept(Object event) {
      return Log4jDoor.kept((LogEvent) event);
    }

    @Override
    @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
    public boolean isNew(Object event) {
      return ((LogEvent) event).getThreadId() == Thread.currentThread().getId()
          && (thrown(event) == null || kept(event) == null);
    }

    @Override
    public Object amending(Object layout) {
      return layout instanceof StringLayout text ? new TypedLayout(text) : layout;
    }
  }

  /** Stands in for a layout during one entry. */
  public static final class TypedLayout extends AbstractLayout<String> {
    private final StringLayout own;

    public TypedLayout(StringLayout own) {
      super(null, null, null);
      this.own = own;
    }

    @Override
    public byte[] toByteArray(LogEvent event) {
      return Calls.amend(own.toByteArray(event), own.getCharset());
    }

    @Override
    public String toSerializable(LogEvent event) {
      return Calls.amend(own.toSerializable(event));
    }

    @Override
    public String getContentType() {
      return own.getContentType();
    }
  }
}
