package dev.rootcause.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Decodes the spans and log records that are sent to it over OTLP, on loopback. */
public final class OtlpReceiver implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final List<Span> spans = new CopyOnWriteArrayList<>();
  private final List<LogRecord> records = new CopyOnWriteArrayList<>();

  public OtlpReceiver() throws IOException {
    server.createContext(
        "/v1/traces",
        exchange -> {
          ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
              .getResourceSpansList()
              .forEach(
                  resource ->
                      resource
                          .getScopeSpansList()
                          .forEach(scope -> spans.addAll(scope.getSpansList())));
          accept(exchange);
        });
    server.createContext(
        "/v1/logs",
        exchange -> {
          ExportLogsServiceRequest.parseFrom(exchange.getRequestBody())
              .getResourceLogsList()
              .forEach(
                  resource ->
                      resource
                          .getScopeLogsList()
                          .forEach(scope -> records.addAll(scope.getLogRecordsList())));
          accept(exchange);
        });
    server.start();
  }

  private static void accept(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, -1);
    exchange.close();
  }

  public String endpoint() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public List<Span> spans() {
    return List.copyOf(spans);
  }

  public List<LogRecord> records() {
    return List.copyOf(records);
  }

  /** Waits until a trace has this many spans. */
  public List<Span> awaitTrace(String traceId, int count) throws InterruptedException {
    return await(
        spans,
        span -> HexFormat.of().formatHex(span.getTraceId().toByteArray()).equals(traceId),
        count);
  }

  /** Waits for this many log records with an attribute, and gives the attributes of each. */
  public List<Map<String, Object>> awaitRecords(String key, Object value, int count)
      throws InterruptedException {
    return await(records, record -> value.equals(plain(record.getAttributesList()).get(key)), count)
        .stream()
        .map(record -> plain(record.getAttributesList()))
        .toList();
  }

  public static Map<String, Object> plain(List<KeyValue> attributes) {
    Map<String, Object> map = new TreeMap<>();
    attributes.forEach(attribute -> map.put(attribute.getKey(), plain(attribute.getValue())));
    return map;
  }

  private static Object plain(AnyValue value) {
    return switch (value.getValueCase()) {
      case INT_VALUE -> value.getIntValue();
      case BOOL_VALUE -> value.getBoolValue();
      case ARRAY_VALUE ->
          value.getArrayValue().getValuesList().stream().map(OtlpReceiver::plain).toList();
      default -> value.getStringValue();
    };
  }

  private static <T> List<T> await(List<T> all, Predicate<T> wanted, int count)
      throws InterruptedException {
    for (int i = 0; i < 1_200; i++) {
      List<T> found = all.stream().filter(wanted).toList();
      if (found.size() >= count) {
        return found;
      }
      Thread.sleep(25);
    }
    throw new AssertionError(
        "Fewer than "
            + count
            + " such among "
            + all.size()
            + ", the last of which is "
            + all.stream().reduce((a, b) -> b));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
