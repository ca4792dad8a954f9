package dev.rootcause.agent.internal.extension;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.common.internal.ExceptionAttributeResolver;
import io.opentelemetry.sdk.logs.SdkLoggerProviderBuilder;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Adds the fingerprint as the SDK turns a log record's exception into attributes. A processor comes
 * too late for that, since a record keeps only the exception's text.
 */
final class RecordFingerprints {
  private static final AttributeKey<String> KEY = AttributeKey.stringKey("rootcause.fingerprint");

  /** The agent's method that gives an exception's fingerprint, once it has started. */
  static volatile @Nullable Method ofException;

  private RecordFingerprints() {}

  static SdkLoggerProviderBuilder addTo(SdkLoggerProviderBuilder builder) {
    try {
      Field field = SdkLoggerProviderBuilder.class.getDeclaredField("exceptionAttributeResolver");
      field.setAccessible(true);
      field.set(builder, Resolver.after(field.get(builder)));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError anotherSdk) {
      // Its records have the other fields.
    }
    return builder;
  }

  private static @Nullable String fingerprint(Throwable exception) {
    Method agent = ofException;
    try {
      return agent == null ? null : (String) agent.invoke(null, exception);
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      // The record is exported all the same.
      return null;
    }
  }

  /** Loaded only on an SDK that has resolvers. */
  private record Resolver(ExceptionAttributeResolver first) implements ExceptionAttributeResolver {
    static Object after(Object first) {
      return new Resolver((ExceptionAttributeResolver) first);
    }

    @Override
    public void setExceptionAttributes(AttributeSetter record, Throwable exception, int length) {
      first.setExceptionAttributes(record, exception, length);
      String fingerprint = fingerprint(exception);
      if (fingerprint != null) {
        record.setAttribute(KEY, fingerprint);
      }
    }
  }
}
