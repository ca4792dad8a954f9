package dev.rootcause.otel.internal.sdk;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Supplies the name and tags that a facade, such as Micrometer, only gives a span at its end. */
@FunctionalInterface
public interface SpanDescriber {
  /** Adds to the span's own attributes, and returns its name, or null to keep the one it has. */
  @Nullable String describe(Map<String, Object> attributes);
}
