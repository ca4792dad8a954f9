package dev.rootcause.otel.internal.wiring;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.trace.SpanProcessor;

/** The span processor named {@code rootcause} in an {@code otel.config.file}. */
public final class ProcessorComponent implements ComponentProvider {
  public ProcessorComponent() {}

  @Override
  public Class<SpanProcessor> getType() {
    return SpanProcessor.class;
  }

  @Override
  public String getName() {
    return "rootcause";
  }

  @Override
  public SpanProcessor create(DeclarativeConfigProperties config) {
    return RootcauseSpanProcessor.create();
  }
}
