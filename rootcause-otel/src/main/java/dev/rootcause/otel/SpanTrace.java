package dev.rootcause.otel;

import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.spi.Section;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The chain of spans from the current one to the root, as an immutable snapshot that holds no live
 * span. {@link SpanCollector} attaches one to each report; or attach one by hand:
 *
 * <pre>{@code
 * throw new Report("Out of stock").attach(SpanTrace.capture());
 * }</pre>
 */
public final class SpanTrace implements Section, Serializable {
  @Serial private static final long serialVersionUID = 1;

  static final SpanTrace NO_SPAN = new SpanTrace(Status.NO_SPAN, null, null);
  static final SpanTrace TURNED_OFF = new SpanTrace(Status.TURNED_OFF, null, null);

  /** Whether there are spans, and if not, why. */
  public enum Status {
    /** The spans were read. There are none if the current span is another process's. */
    CAPTURED(""),
    /** No span was current. Nothing prints. */
    NO_SPAN(""),
    /** Tracing is set to {@code off}. Nothing prints. */
    TURNED_OFF(""),
    /** The sampler dropped the span. */
    NOT_SAMPLED("not sampled: wrap your sampler in RootcauseSampler.wrap(...)"),
    /** The span's tracer provider has no {@link RootcauseSpanProcessor}. */
    PROCESSOR_NOT_INSTALLED("add RootcauseSpanProcessor.create() to the tracer provider"),
    /** The span is the Java agent's, and the agent was started without this jar as an extension. */
    AGENT_EXTENSION_MISSING("start the JVM with -Dotel.javaagent.extensions=<rootcause-otel jar>");

    private final String fix;

    Status(String fix) {
      this.fix = fix;
    }
  }

  /** Whose spans these are, if not those of the code that asked for them. */
  enum Place {
    THROWN(" where it was thrown"),
    PASSED(" that it passed through"),
    LOGGED(" where it was logged");

    private final String label;

    Place(String label) {
      this.label = label;
    }
  }

  private final Status status;
  private final @Nullable String traceId;
  private final @Nullable String spanId;
  private final SpanInfo[] spans;
  private final long omittedSpans;
  private final boolean gap;
  private final @Nullable String remoteParentId;
  private final boolean throwSite;

  /** The name of a place other than the throw site. As text, so that release 0.1.0 can read it. */
  private final @Nullable String otherPlace;

  /** A logger asks each carrier for its text several times, and each reads two traces. */
  private transient @Nullable Table facts;

  SpanTrace(Status status, @Nullable String traceId, @Nullable String spanId) {
    this(status, traceId, spanId, new SpanInfo[0], 0, false, null, null);
  }

  SpanTrace(
      Status status,
      @Nullable String traceId,
      @Nullable String spanId,
      SpanInfo[] spans,
      long omittedSpans,
      boolean gap,
      @Nullable String remoteParentId,
      @Nullable Place place) {
    this.status = status;
    this.traceId = traceId;
    this.spanId = spanId;
    this.spans = spans;
    this.omittedSpans = omittedSpans;
    this.gap = gap;
    this.remoteParentId = remoteParentId;
    this.throwSite = place == Place.THROWN;
    this.otherPlace = place == null || throwSite ? null : place.name();
  }

  /** Takes a snapshot of the current span and its ancestors. Never throws. */
  public static SpanTrace capture() {
    return SpanCollector.isOff() ? TURNED_OFF : TraceCapture.current();
  }

  /**
   * The deepest trace in any exception's tree, causes first: one attached to a report, one held by
   * a {@link SpanTraced} exception, or the spans where a plain exception was thrown. A trace with
   * spans is preferred to one that only has a {@link #status}.
   */
  public static Optional<SpanTrace> of(@Nullable Throwable failure) {
    return failure == null ? Optional.empty() : TraceSearch.deepest(failure);
  }

  /** Whether there are spans, and if not, why. */
  public Status status() {
    return status;
  }

  /** At most 64 spans, innermost first. */
  public List<SpanInfo> spans() {
    return List.of(spans);
  }

  /** The trace id, which is known whenever a span was current, sampled or not. */
  public Optional<String> traceId() {
    return Optional.ofNullable(traceId);
  }

  /** The id of the innermost span. */
  public Optional<String> spanId() {
    return Optional.ofNullable(spanId);
  }

  /** The id of the outermost span's parent, if that is in another process. */
  public Optional<String> remoteParentId() {
    return Optional.ofNullable(remoteParentId);
  }

  /** How many spans were cut from a long chain, between the outermost span and the one before. */
  public long omittedSpans() {
    return omittedSpans;
  }

  /** Whether the outermost span has a parent in this process that could not be found. */
  public boolean hasGap() {
    return gap;
  }

  /** Whether these are the spans where a plain exception was thrown, learnt when they ended. */
  public boolean isThrowSite() {
    return throwSite;
  }

  @Override
  public boolean isEmpty() {
    return traceId == null;
  }

  @Override
  public String title() {
    if (!status.fix.isEmpty()) {
      return "span_id=" + spanId + " (no span trace; " + status.fix + ")";
    }
    return "Tracing " + heading();
  }

  private String heading() {
    Place place = throwSite ? Place.THROWN : otherPlace == null ? null : Place.valueOf(otherPlace);
    return place == null ? "spans" : "spans" + place.label;
  }

  /** The trace as core prints it. */
  Table facts() {
    Table known = facts;
    if (known == null) {
      facts = known = asFacts();
    }
    return known;
  }

  private Table asFacts() {
    List<Table.Row> rows = new ArrayList<>(spans.length + 1);
    for (SpanInfo span : spans) {
      rows.add(span.row());
    }
    if (omittedSpans > 0) {
      String text = "(" + omittedSpans + " spans omitted)";
      rows.add(rows.size() - 1, Table.Row.mark(text, text));
    }
    if (gap) {
      String text = "(gap: the spans above were not recorded, or ended too long ago)";
      rows.add(Table.Row.mark(text, text));
    }
    if (remoteParentId != null) {
      rows.add(Table.Row.mark("(remote parent)", "(remote parent " + remoteParentId + ")"));
    }
    return new Table(Table.SPAN, status.fix.isEmpty() ? heading() : status.fix, ids(), rows);
  }

  @Override
  public List<String> lines(boolean withValues) {
    return facts().lines(withValues);
  }

  @Override
  public Map<String, String> ids() {
    Map<String, String> ids = new LinkedHashMap<>(4);
    if (traceId != null && spanId != null) {
      ids.put("trace_id", traceId);
      ids.put("span_id", spanId);
    }
    return ids;
  }

  @Override
  public Object data() {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("status", status.name());
    data.put("throwSite", throwSite);
    if (otherPlace != null) {
      data.put("place", otherPlace);
    }
    data.put("gap", gap);
    data.put("omittedSpans", omittedSpans);
    remoteParentId().ifPresent(id -> data.put("remoteParentId", id));
    data.put("spans", Stream.of(spans).map(SpanTrace::dataOf).toList());
    return data;
  }

  private static Map<String, Object> dataOf(SpanInfo span) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("name", span.name());
    data.put("spanId", span.spanId());
    data.put("kind", span.kind().name());
    if (span.isAbandoned()) {
      data.put("abandoned", true);
    }
    if (span.endedMillisEarlier > 0) {
      data.put("endedMillisEarlier", span.endedMillisEarlier);
    }
    data.put("attributes", span.attributes());
    return data;
  }

  /** The trace id, then one span to a line, for an exception that prints its own trace. */
  @Override
  public String toString() {
    if (isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder("trace_id=").append(traceId).append(' ').append(title());
    lines(true).forEach(line -> text.append("\n  ").append(line));
    return text.toString();
  }
}
