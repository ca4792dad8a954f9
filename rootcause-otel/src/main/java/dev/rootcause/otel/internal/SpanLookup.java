package dev.rootcause.otel.internal;

import org.jspecify.annotations.Nullable;

/** What the application's side asks of the SDK's. Each answer is null if nothing is known. */
public interface SpanLookup {
  /** The current span's chain. */
  @Nullable SpanChain current();

  /** The chain where the exception was thrown, if it can be trusted for this purpose. */
  @Nullable SpanChain thrownIn(Throwable exception, Purpose purpose);

  /** What was around the exception when it ended this thread's last span. Answers once. */
  @Nullable Throwable recordedAbove(Throwable exception);

  /** The names cross to the agent's class loader. */
  enum Purpose {
    PRINTING,
    WRAPPING,
    LOGGING
  }
}
