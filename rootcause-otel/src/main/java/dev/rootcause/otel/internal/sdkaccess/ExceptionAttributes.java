package dev.rootcause.otel.internal.sdkaccess;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.sdk.common.internal.ExceptionAttributeResolver;
import io.opentelemetry.sdk.trace.ReadableSpan;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes an exception as a span's SDK would, whatever the exception's methods do. */
public final class ExceptionAttributes {
  public static final AttributeKey<String> TYPE = AttributeKey.stringKey("exception.type");
  public static final AttributeKey<String> MESSAGE = AttributeKey.stringKey("exception.message");
  public static final AttributeKey<String> STACK = AttributeKey.stringKey("exception.stacktrace");

  private static final int MAX_TEXT = 256 << 10;

  /** For a chain of causes that may have no end, where each link costs a whole stack. */
  private static final int MAX_ENDLESS_TEXT = 16 << 10;

  private ExceptionAttributes() {}

  /** By the span's own resolver if it has one, since that may be set to leave things out. */
  public static Map<AttributeKey<?>, Object> of(ReadableSpan span, Throwable exception) {
    Map<AttributeKey<?>, Object> all =
        of(DeferredStackTraces.resolverOf(span), exception, MAX_TEXT);
    all.replaceAll((key, value) -> value instanceof String text ? withoutCutWord(text) : value);
    return all;
  }

  /** Half a secret may not look like one to whoever redacts this. */
  private static String withoutCutWord(String text) {
    boolean isCut = text.length() == MAX_TEXT || text.length() == MAX_ENDLESS_TEXT;
    return isCut
        ? text.substring(0, Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n')) + 1)
        : text;
  }

  /** In the order that they were given, and as far as the exception allowed. */
  static Map<AttributeKey<?>, Object> of(
      @Nullable Object resolver, Throwable exception, int maxLength) {
    Map<AttributeKey<?>, Object> all = new LinkedHashMap<>();
    boolean endless = Causes.mayBeEndless(exception);
    int length = Math.min(maxLength, endless ? MAX_ENDLESS_TEXT : MAX_TEXT);
    try {
      if (resolver != null) {
        new Setter(all).resolve(resolver, exception, length);
      } else {
        all.put(TYPE, exception.getClass().getName());
        all.put(MESSAGE, exception.getMessage());
        StringBuilder stack = new StringBuilder();
        all.put(STACK, stack);
        exception.printStackTrace(new PrintWriter(new Bounded(stack, length)));
      }
    } catch (Throwable e) {
      // Without us, nothing would have called the exception's methods.
      if (all.getOrDefault(STACK, "").toString().isEmpty()) {
        all.put(STACK, withoutMessages(exception));
      }
    }
    all.values().removeIf(Objects::isNull);
    all.replaceAll((key, value) -> cut(value, length));
    return all;
  }

  /** Class names and frames, which hold no secret. */
  public static String withoutMessages(Throwable thrown) {
    StringBuilder text = new StringBuilder();
    for (Throwable next : Causes.chainOf(thrown)) {
      text.append(next == thrown ? "" : "Caused by: ").append(next.getClass().getName());
      try {
        Stream.of(next.getStackTrace()).forEach(frame -> text.append("\n\tat ").append(frame));
      } catch (Throwable overridden) {
        // Its name must do.
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** The first that fit. */
  @SuppressWarnings("unchecked")
  public static Attributes within(Map<AttributeKey<?>, Object> all, int count, int length) {
    AttributesBuilder kept = Attributes.builder();
    all.entrySet().stream()
        .limit(count)
        .forEach(it -> kept.put((AttributeKey<Object>) it.getKey(), cut(it.getValue(), length)));
    return kept.build();
  }

  private static Object cut(Object value, int length) {
    return value instanceof CharSequence text
        ? text.subSequence(0, Math.min(text.length(), length)).toString()
        : value;
  }

  /** Loaded only on an SDK that has resolvers. */
  private record Setter(Map<AttributeKey<?>, Object> all)
      implements ExceptionAttributeResolver.AttributeSetter {
    void resolve(Object resolver, Throwable exception, int length) {
      ((ExceptionAttributeResolver) resolver).setExceptionAttributes(this, exception, length);
    }

    @Override
    public <T> void setAttribute(AttributeKey<T> key, @Nullable T value) {
      if (value != null) {
        all.put(key, value);
      }
    }
  }

  private static final class Bounded extends Writer {
    private final StringBuilder text;
    private final int max;

    Bounded(StringBuilder text, int max) {
      this.max = max;
      this.text = text;
    }

    @Override
    public void write(char[] chars, int offset, int length) {
      if (text.append(chars, offset, length).length() > max) {
        throw new IllegalStateException("enough");
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
