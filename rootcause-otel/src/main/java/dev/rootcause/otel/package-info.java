/**
 * OpenTelemetry span traces for reports. Start with {@link dev.rootcause.otel.SpanCollector} and
 * {@link dev.rootcause.otel.RootcauseSpanProcessor}.
 */
@NullMarked
package dev.rootcause.otel;

import org.jspecify.annotations.NullMarked;
