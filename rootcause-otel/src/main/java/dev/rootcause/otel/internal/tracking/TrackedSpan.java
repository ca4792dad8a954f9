package dev.rootcause.otel.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.rootcause.otel.internal.AttributeValues;
import dev.rootcause.otel.internal.SpanChain;
import dev.rootcause.otel.internal.sdkaccess.AttributeReader;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one span. It holds the span weakly, and no other: a running span is read on
 * demand, and an ended one leaves its name and attributes here but not its exceptions.
 */
public final class TrackedSpan extends WeakReference<ReadableSpan> {
  private static final AtomicReferenceFieldUpdater<TrackedSpan, AttributeValues> ENDED =
      AtomicReferenceFieldUpdater.newUpdater(TrackedSpan.class, AttributeValues.class, "ended");

  public final SpanContext ids;
  final int hash;

  /** The processor that saw it start. */
  public final Object owner;

  /** Whether a span inside this one had more events than the SDK keeps. */
  public boolean eventsLostInside;

  /** What it is about to end with, where instrumentation records no event. Cleared at the end. */
  public @Nullable Throwable failing;

  /** The export's mark. Null unless it is unsampled and its failure would be exported. */
  public @Nullable Object export;

  /** Its place among the running spans, or -1 if their map has it. */
  int slot = -1;

  /** Its request's latest steps, if it is the span of a request that is running and has some. */
  volatile @Nullable Steps steps;

  /** The steps when it ended with an exception. The throw site holds them, and counts them. */
  public @Nullable WeakReference<List<Steps.Taken>> stepsAtFailure;

  /** As a step: whether it failed, and how many equal ones it stands for and their time. */
  public boolean failed;

  int times = 1;
  long nanos;

  /** How many steps its request had finished with it, or 0 if it is no step. */
  long order;

  /** The bytes of its attributes, once it has ended. */
  int bytes;

  private @Nullable String query;
  private final SpanKind kind;
  private String name;
  private long endEpochNanos;
  private @Nullable Function<Map<String, Object>, @Nullable String> describer;
  private @Nullable Set<String> hiddenOnceEnded;

  /** Its attributes. Set when the span ends, after {@link #name}. */
  private volatile @Nullable AttributeValues ended;

  TrackedSpan(ReadableSpan span, Object owner) {
    super(span);
    this.ids = span.getSpanContext();
    this.hash = ids.getSpanId().hashCode();
    this.owner = owner;
    this.kind = span.getKind();
    this.name = span.getName();
  }

  public String id() {
    return ids.getSpanId();
  }

  /** Takes the span id's hash too, which rules out nearly every other span at once. */
  boolean is(int spanIdHash, String traceId, String spanId) {
    return hash == spanIdHash && id().equals(spanId) && ids.getTraceId().equals(traceId);
  }

  void end(SpanData data) {
    name = data.getName();
    endEpochNanos = data.getEndEpochNanos();
    nanos = data.getEndEpochNanos() - data.getStartEpochNanos();
    failed = data.getStatus().getStatusCode() == StatusCode.ERROR;
    AttributeValues attributes = AttributeReader.of(data.getAttributes());
    bytes =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                attributes.bytes() + (query == null ? 0 : AttributeValues.bytesOf("", query)));
    describer = null;
    // A volatile write would cost a fence in every span.
    ENDED.lazySet(this, attributes);
  }

  /** Whether it begins the handling of a request or a message. */
  public boolean serves() {
    return kind == SpanKind.SERVER || kind == SpanKind.CONSUMER;
  }

  /** Both must have ended. */
  boolean isLike(TrackedSpan other) {
    return failed == other.failed
        && name.equals(other.name)
        && Arrays.equals(
            requireNonNull(ended).keysAndValues(), requireNonNull(other.ended).keysAndValues());
  }

  /** An estimate of what keeping it as a step costs, beyond what is counted for large spans. */
  public long bytesAsStep() {
    return 256L + Math.min(bytes, EndedSpans.SMALL_BYTES);
  }

  public boolean hasEnded() {
    return ended != null;
  }

  /** Lets go of an ended span's largest attributes. */
  void shrinkTo(long bytes) {
    AttributeValues whole = ended;
    if (whole != null) {
      ended = whole.within(bytes);
      query = null;
    }
  }

  public void describeWith(
      Function<Map<String, Object>, @Nullable String> describer,
      Set<String> hiddenOnceEnded,
      @Nullable String query) {
    this.query = query;
    this.describer = describer;
    this.hiddenOnceEnded = hiddenOnceEnded;
  }

  /**
   * As part of a chain. A thread may keep the context of a request for good, so one that ended over
   * a second ago says so. Any less is usual for work that a request has handed on.
   */
  SpanChain.Member snapshotInChain() {
    SpanChain.Member span = snapshot();
    AttributeValues attributes = span.attributes();
    long millis = hasEnded() ? System.currentTimeMillis() - endEpochNanos / 1_000_000 : 0;
    return millis <= 1_000 || attributes == null
        ? span
        : new SpanChain.Member(span.name(), span.id(), span.kind(), attributes.withEnd(millis));
  }

  SpanChain.Member snapshot() {
    // In this order, a span that ends and is collected meanwhile is never taken for abandoned.
    ReadableSpan span = get();
    AttributeValues last = ended;
    if (last != null) {
      return member(name, visible(last));
    }
    if (span == null) {
      return member(name, null);
    }
    // A facade sets its tags just before the end, and the end takes the describer away. So with no
    // describer, the attributes are whole only if they are read afterwards.
    Function<Map<String, Object>, @Nullable String> facade = describer;
    SpanChain.Member described = facade == null ? null : described(facade, span);
    return described != null ? described : member(span.getName(), AttributeReader.ofRunning(span));
  }

  private AttributeValues visible(AttributeValues attributes) {
    Set<String> hidden = hiddenOnceEnded;
    if (hidden == null || hidden.isEmpty()) {
      return attributes;
    }
    Map<String, Object> rest = attributes.toMap();
    rest.keySet().removeAll(hidden);
    return AttributeValues.of(rest);
  }

  /** Null if the facade fails twice. */
  private SpanChain.@Nullable Member described(
      Function<Map<String, Object>, @Nullable String> facade, ReadableSpan span) {
    for (int tries = 0; tries < 2; tries++) {
      try {
        Map<String, Object> all = AttributeReader.ofRunning(span).toMap();
        String described = facade.apply(all);
        return member(described != null ? described : span.getName(), AttributeValues.of(all));
      } catch (Throwable e) {
        // It runs the user's code, and its state belongs to another thread, which may be changing
        // it.
      }
    }
    return null;
  }

  private SpanChain.Member member(String shownName, @Nullable AttributeValues attributes) {
    String shown = query;
    if (shown != null && attributes != null) {
      Map<String, Object> all = attributes.toMap();
      all.putIfAbsent("url.query", shown);
      attributes = AttributeValues.of(all);
    }
    return new SpanChain.Member(shownName, id(), kind.name(), attributes);
  }

  synchronized Steps firstSteps() {
    Steps first = steps;
    if (first == null) {
      steps = first = new Steps();
    }
    return first;
  }
}
