package examples;

import ch.qos.logback.classic.pattern.ThrowableProxyConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import co.elastic.logging.JsonUtils;
import co.elastic.logging.logback.EcsEncoder;
import java.util.List;
import java.util.Objects;
import org.slf4j.event.KeyValuePair;

/** Elastic's encoder drops key-value pairs, and prints the bare exception. This one does not. */
public final class EcsWithFields extends EcsEncoder {
  @Override
  public void start() {
    ThrowableProxyConverter converter = new ThrowableProxyConverter();
    converter.setContext(getContext());
    setThrowableConverter(converter);
    super.start();
  }

  @Override
  protected void addCustomFields(ILoggingEvent event, StringBuilder json) {
    for (KeyValuePair pair :
        Objects.requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
      if (pair.key.startsWith("rootcause.")) {
        write(pair.key, json);
        write(pair.value, json.append(':'));
        json.append(',');
      }
    }
  }

  private static void write(Object value, StringBuilder json) {
    if (value instanceof Number || value instanceof Boolean) {
      json.append(value);
    } else if (value instanceof List<?> items) {
      json.append('[');
      for (int i = 0; i < items.size(); i++) {
        write(items.get(i), json.append(i == 0 ? "" : ","));
      }
      json.append(']');
    } else {
      JsonUtils.quoteAsString(value.toString(), json.append('"'));
      json.append('"');
    }
  }
}
