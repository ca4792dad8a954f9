package shop;

import java.util.Map;

/** Makes spans with no type of OpenTelemetry's, and from no frame that a stack trace would show. */
interface Tracing {
  /** Starts a span and makes it current. A root is sampled only on request. */
  Open start(String name, Map<String, Object> attributes, boolean sampled);

  interface Open extends AutoCloseable {
    default void record(Throwable failure) {}

    default String traceId() {
      return "none";
    }

    @Override
    void close();
  }
}
