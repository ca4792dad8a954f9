package dev.rootcause.otel.internal.sdk;

import dev.rootcause.otel.internal.Bridge;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one span. It holds the span weakly, and no other record: a running span is read
 * on demand, and an ended one leaves its name and attributes here but not its exceptions.
 */
final class SpanRecord extends WeakReference<ReadableSpan> {
  final SpanContext ids;
  final int hash;
  private final SpanKind kind;
  private String name;
  private @Nullable SpanDescriber describer;

  /** Set when the span ends, after {@link #name}. */
  private volatile @Nullable Attributes ended;

  SpanRecord(ReadableSpan span) {
    super(span);
    this.ids = span.getSpanContext();
    this.hash = ids.getSpanId().hashCode();
    this.kind = span.getKind();
    this.name = span.getName();
  }

  String id() {
    return ids.getSpanId();
  }

  /** Takes the span id's hash too, which rules out nearly every other span at once. */
  boolean is(int spanIdHash, String traceId, String spanId) {
    return hash == spanIdHash && id().equals(spanId) && ids.getTraceId().equals(traceId);
  }

  void end(SpanData data) {
    name = data.getName();
    describer = null;
    ended = data.getAttributes();
  }

  void describeWith(SpanDescriber describer) {
    this.describer = describer;
  }

  /** Writes this span's part of a chain, in the layout that {@link Bridge} describes. */
  void writeTo(Object[] chain, int at) {
    // In this order, a span that ends and is collected meanwhile is never taken for abandoned.
    ReadableSpan span = get();
    Attributes attributes = ended;
    chain[at] = attributes == null && span != null ? span.getName() : name;
    chain[at + 1] = ids.getSpanId();
    chain[at + 2] = kind.name();
    if (attributes != null) {
      chain[at + 3] = Pairs.of(attributes);
    } else if (span != null) {
      Object[] pairs = Pairs.ofRunning(span);
      SpanDescriber facade = describer;
      chain[at + 3] = facade == null ? pairs : describe(facade, pairs, chain, at);
    }
  }

  private static Object[] describe(SpanDescriber facade, Object[] pairs, Object[] chain, int at) {
    Map<String, Object> all = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      all.put((String) pairs[i], pairs[i + 1]);
    }
    try {
      String described = facade.describe(all);
      if (described != null) {
        chain[at] = described;
      }
    } catch (RuntimeException e) {
      // The facade's state belongs to another thread, which may be changing it.
    }
    return all.entrySet().stream().flatMap(e -> Stream.of(e.getKey(), e.getValue())).toArray();
  }
}
