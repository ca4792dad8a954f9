package dev.rootcause.otel.internal;

import io.opentelemetry.api.trace.Span;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the SDK's side, which is in this class loader, in the Java agent's, or in both. */
public final class Lookups {
  private static volatile @Nullable SpanLookup local;

  private Lookups() {}

  /** Called by the SDK's side, any number of times. */
  public static synchronized void publish(SpanLookup lookup) {
    if (local == null) {
      // The agent relocates the API for its extensions.
      if (AgentCrossing.isAgents(Span.class)) {
        AgentCrossing.offer(lookup);
      }
      local = lookup;
    }
  }

  /** The first answer that is not null. */
  public static <T> @Nullable T ask(Function<SpanLookup, @Nullable T> question) {
    SpanLookup lookup = local;
    T answer = lookup == null ? null : question.apply(lookup);
    if (answer != null) {
      return answer;
    }
    lookup = AgentCrossing.extension();
    return lookup == null ? null : question.apply(lookup);
  }
}
