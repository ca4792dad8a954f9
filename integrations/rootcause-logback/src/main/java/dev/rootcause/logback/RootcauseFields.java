package dev.rootcause.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import dev.rootcause.logback.internal.Installation;
import dev.rootcause.logback.internal.LogbackDoor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.event.KeyValuePair;

/**
 * Adds a logged exception's fingerprint, ids, spans and keyed attachments to its event, as
 * key-value pairs under {@code rootcause.}. JSON encoders write those as fields. It filters nothing
 * out. Put it first in the appender:
 *
 * <pre>{@code
 * <filter class="dev.rootcause.logback.RootcauseFields"/>
 * }</pre>
 */
public final class RootcauseFields extends Filter<ILoggingEvent> {
  /** For Logback to call. */
  public RootcauseFields() {}

  @Override
  public void start() {
    if (getContext() instanceof LoggerContext context) {
      Installation.serve(context);
    }
    super.start();
  }

  @Override
  public FilterReply decide(ILoggingEvent event) {
    if (event.getThrowableProxy() != null && event instanceof LoggingEvent local) {
      // It may call the user's code, so it comes before the lock.
      Map<String, Object> fields = LogbackDoor.fields(event);
      // Another appender's thread may be adding them too, or reading the list.
      synchronized (local) {
        List<KeyValuePair> pairs =
            new ArrayList<>(Objects.requireNonNullElse(event.getKeyValuePairs(), List.of()));
        pairs.removeIf(pair -> fields.containsKey(pair.key));
        fields.forEach((key, value) -> pairs.add(new KeyValuePair(key, value)));
        if (!pairs.isEmpty()) {
          local.setKeyValuePairs(pairs);
        }
      }
    }
    return FilterReply.NEUTRAL;
  }
}
