package dev.rootcause.otel;

import dev.rootcause.Attachment;
import dev.rootcause.Redaction;
import dev.rootcause.Reports;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.render.ReportNode;
import dev.rootcause.spi.AttachmentSource;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes span traces from what the SDK's side knows, and finds them in exceptions. */
final class SpanTraces {
  private SpanTraces() {}

  static SpanTrace current() {
    try {
      Object[] chain = Bridge.ask(null);
      return chain != null ? decode(chain, false) : explain(Span.current());
    } catch (Throwable e) {
      return SpanTrace.NO_SPAN;
    }
  }

  private static @Nullable SpanTrace throwSiteOf(Throwable exception) {
    Object[] chain = Bridge.ask(exception);
    return chain == null || SpanCollector.isOff() ? null : decode(chain, true);
  }

  private static SpanTrace explain(Span span) {
    SpanContext ids = span.getSpanContext();
    if (!ids.isValid()) {
      return SpanTrace.NO_SPAN;
    }
    if (ids.isRemote()) {
      String id = ids.getSpanId();
      return new SpanTrace(
          SpanTrace.Status.CAPTURED, ids.getTraceId(), id, new SpanInfo[0], 0, false, id, false);
    }
    SpanTrace.Status status;
    if (Bridge.isAgents(span.getClass()) && !Bridge.hasExtension()) {
      status = SpanTrace.Status.AGENT_EXTENSION_MISSING;
    } else if (ids.isSampled() || span.isRecording()) {
      status = SpanTrace.Status.PROCESSOR_NOT_INSTALLED;
    } else {
      status = SpanTrace.Status.NOT_SAMPLED;
    }
    return new SpanTrace(status, ids.getTraceId(), ids.getSpanId());
  }

  /** Reads the layout that {@link Bridge} describes. */
  private static SpanTrace decode(Object[] chain, boolean throwSite) {
    Redaction redaction = Redaction.current();
    SpanInfo[] spans = new SpanInfo[(chain.length - Bridge.HEADER) / Bridge.PER_SPAN];
    for (int i = 0, at = Bridge.HEADER; i < spans.length; i++, at += Bridge.PER_SPAN) {
      Object[] attributes = (Object[]) chain[at + 3];
      spans[i] =
          new SpanInfo(
              (String) chain[at],
              (String) chain[at + 1],
              (String) chain[at + 2],
              attributes == null ? null : redact(attributes, redaction));
    }
    return new SpanTrace(
        SpanTrace.Status.CAPTURED,
        (String) chain[0],
        spans[0].spanId(),
        spans,
        (Long) chain[1],
        (Boolean) chain[2],
        (String) chain[3],
        throwSite);
  }

  /** Copies on the first change, since a throw site's arrays are shared. */
  private static Object[] redact(Object[] attributes, Redaction redaction) {
    Object[] result = attributes;
    for (int i = 0; i < attributes.length; i += 2) {
      Object shown = redaction.apply((String) attributes[i], attributes[i + 1]);
      if (shown != attributes[i + 1]) {
        result = result == attributes ? attributes.clone() : result;
        boolean typed =
            shown instanceof Long || shown instanceof Double || shown instanceof Boolean;
        result[i + 1] = typed && shown != null ? shown : String.valueOf(shown);
      }
    }
    return result;
  }

  static Optional<SpanTrace> deepest(Throwable failure) {
    SpanTrace inTree = deepest(Reports.tree(failure));
    if (inTree != null) {
      return Optional.of(inTree);
    }
    // The tree leaves out what does not print, and what is beyond the limits.
    return Reports.findAll(failure, SpanTrace.class).stream()
        .reduce((outer, inner) -> rank(inner) >= rank(outer) ? inner : outer);
  }

  /** The first with spans from the causes, else from this node, else from suppressed exceptions. */
  private static @Nullable SpanTrace deepest(ReportNode node) {
    SpanTrace found = firstAmong(node.children(), false);
    for (Attachment attachment : node.attachments()) {
      if (found == null && attachment.value() instanceof SpanTrace trace && rank(trace) == 2) {
        found = trace;
      }
    }
    return found != null ? found : firstAmong(node.children(), true);
  }

  private static @Nullable SpanTrace firstAmong(List<ReportNode> children, boolean suppressed) {
    for (ReportNode child : children) {
      SpanTrace found = child.isSuppressed() == suppressed ? deepest(child) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static int rank(SpanTrace trace) {
    return trace.isEmpty() ? 0 : trace.spans().isEmpty() ? 1 : 2;
  }

  /** Puts traces on plain exceptions. Public for ServiceLoader, but not nameable from outside. */
  public static final class Source implements AttachmentSource {
    public Source() {}

    @Override
    public List<SpanTrace> attachmentsOf(Throwable exception) {
      SpanTrace trace = exception instanceof SpanTraced own ? own.spanTrace() : null;
      if (trace == null || trace.spans().isEmpty()) {
        SpanTrace thrown = throwSiteOf(exception);
        trace = thrown != null ? thrown : trace;
      }
      return trace == null ? List.of() : List.of(trace);
    }
  }
}
