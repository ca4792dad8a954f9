package dev.rootcause.otel.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A span and its ancestors at one moment, not yet redacted.
 *
 * @param spans innermost first, and never empty
 * @param omitted how many were cut from just below the outermost
 * @param gap whether the outermost has a parent in this process that was not found
 * @param approximate for a throw site, whether an inner span may have lost its record of the throw
 */
public record SpanChain(
    String traceId,
    List<Member> spans,
    long omitted,
    boolean gap,
    @Nullable String remoteParentId,
    boolean approximate) {

  /** One span. Its attributes are null if it was collected without having ended. */
  public record Member(String name, String id, String kind, @Nullable AttributeValues attributes) {
    Member with(UnaryOperator<AttributeValues> change) {
      return attributes == null ? this : new Member(name, id, kind, change.apply(attributes));
    }
  }

  public String innermostId() {
    return spans.get(0).id();
  }

  public boolean contains(String spanId) {
    for (int i = 0; i < spans.size(); i++) {
      if (spans.get(i).id().equals(spanId)) {
        return true;
      }
    }
    return false;
  }

  public SpanChain withAttributes(UnaryOperator<AttributeValues> change) {
    List<Member> changed = spans.stream().map(span -> span.with(change)).toList();
    return new SpanChain(traceId, changed, omitted, gap, remoteParentId, approximate);
  }

  /** An estimate from above of the heap that it holds. */
  public long bytes() {
    long bytes = 0;
    for (Member span : spans) {
      AttributeValues attributes = span.attributes();
      bytes += 160 + 2L * span.name().length() + (attributes == null ? 0 : attributes.bytes());
    }
    return bytes;
  }
}
