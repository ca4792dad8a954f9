package dev.rootcause.otel;

/**
 * An exception that holds a span trace of its own. {@link SpanTrace#of} finds it, and the renderers
 * print it.
 *
 * <pre>{@code
 * class PaymentException extends Exception implements SpanTraced {
 *   private final SpanTrace spans = SpanTrace.capture();
 *
 *   public SpanTrace spanTrace() {
 *     return spans;
 *   }
 * }
 * }</pre>
 */
public interface SpanTraced {
  /** The trace that was captured when the exception was made. */
  SpanTrace spanTrace();
}
