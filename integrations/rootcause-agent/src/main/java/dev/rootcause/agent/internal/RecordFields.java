package dev.rootcause.agent.internal;

import dev.rootcause.internal.door.Internals;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.logs.ReadWriteLogRecord;
import java.util.List;
import java.util.Map;

/** Puts the fields of a logged exception on the log record that the agent exports for it. */
public final class RecordFields implements LogRecordProcessor {
  private static final AttributeKey<String> TYPE = AttributeKey.stringKey("exception.type");

  private RecordFields() {}

  static RecordFields create() {
    LogCall.wantsFields = true;
    return new RecordFields();
  }

  @Override
  @SuppressWarnings("try")
  public void onEmit(Context context, ReadWriteLogRecord record) {
    try {
      if (record.getAttribute(TYPE) == null || !Startup.addsBlocks) {
        return;
      }
      LogCall call = LogCall.current();
      // Outside a logging call the exception itself is out of reach, but the record's spans are
      // not.
      try (Scope scope = context.makeCurrent()) {
        Map<?, ?> fields = call != null ? call.fields : Internals.fieldsOfOpenSpans();
        fields.forEach((key, value) -> set(record, (String) key, value));
      }
    } catch (RuntimeException | LinkageError e) {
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
      return RecordFields.create();
    }
  }
}
