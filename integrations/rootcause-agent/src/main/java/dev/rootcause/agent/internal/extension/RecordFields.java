package dev.rootcause.agent.internal.extension;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.logs.ReadWriteLogRecord;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the fields of a logged exception on the log record that the agent exports for it. */
public final class RecordFields implements LogRecordProcessor {
  private static final AttributeKey<String> TYPE = AttributeKey.stringKey("exception.type");

  /** The agent's method that gives the fields, once it has started. */
  static volatile java.lang.reflect.@Nullable Method ofThisThread;

  RecordFields() {}

  @Override
  @SuppressWarnings("try")
  public void onEmit(Context context, ReadWriteLogRecord record) {
    java.lang.reflect.Method fields = ofThisThread;
    if (fields == null || record.getAttribute(TYPE) == null) {
      return;
    }
    try (Scope scope = context.makeCurrent()) {
      ((Map<?, ?>) fields.invoke(null)).forEach((key, value) -> set(record, (String) key, value));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The record is exported all the same.
    }
  }

  private static void set(ReadWriteLogRecord record, String key, Object value) {
    if (value instanceof Boolean flag) {
      record.setAttribute(AttributeKey.booleanKey(key), flag);
    } else if (value instanceof Long || value instanceof Integer || value instanceof Short) {
      record.setAttribute(AttributeKey.longKey(key), ((Number) value).longValue());
    } else if (value instanceof Number number) {
      record.setAttribute(AttributeKey.doubleKey(key), number.doubleValue());
    } else if (value instanceof List<?> names) {
      record.setAttribute(
          AttributeKey.stringArrayKey(key), names.stream().map(String::valueOf).toList());
    } else {
      record.setAttribute(AttributeKey.stringKey(key), value.toString());
    }
  }

  /** The log record processor named {@code rootcause} in an {@code otel.config.file}. */
  public static final class Component implements ComponentProvider {
    public Component() {}

    @Override
    public Class<LogRecordProcessor> getType() {
      return LogRecordProcessor.class;
    }

    @Override
    public String getName() {
      return "rootcause";
    }

    @Override
    public LogRecordProcessor create(DeclarativeConfigProperties config) {
      return new RecordFields();
    }
  }
}
