package dev.rootcause.agent.internal.extension;

import dev.rootcause.otel.FailureSpanProcessor;
import io.opentelemetry.api.incubator.config.DeclarativeConfigProperties;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.autoconfigure.spi.internal.ComponentProvider;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/**
 * Exports failed traces under an {@code otel.config.file}. The file's processors cannot be wrapped,
 * and the SDK closes an exporter that is. So one more processor borrows the exporters as they are.
 */
public final class FileExport implements ComponentProvider {
  static final String NAME = "rootcause_failed_traces";

  private static final int SHUTDOWN_SECONDS = 10;

  /** Those of the processor that was built last. It is first in its file, so they come after it. */
  private static volatile List<SpanExporter> exporters = new CopyOnWriteArrayList<>();

  public FileExport() {}

  static SpanExporter borrow(SpanExporter exporter) {
    exporters.add(exporter);
    return exporter;
  }

  @Override
  public Class<SpanProcessor> getType() {
    return SpanProcessor.class;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public SpanProcessor create(DeclarativeConfigProperties config) {
    exporters = new CopyOnWriteArrayList<>();
    SpanProcessor batches = BatchSpanProcessor.builder(new Borrowed(exporters)).build();
    return new UnsampledOnly(FailureSpanProcessor.wrap(batches));
  }

  /** Their own processors shut them down. */
  private record Borrowed(List<SpanExporter> all) implements SpanExporter {
    @Override
    public CompletableResultCode export(Collection<SpanData> spans) {
      return SpanExporter.composite(all).export(spans);
    }

    @Override
    public CompletableResultCode flush() {
      return SpanExporter.composite(all).flush();
    }

    @Override
    public CompletableResultCode shutdown() {
      return CompletableResultCode.ofSuccess();
    }
  }

  /** The file's own processors export the sampled spans. */
  private record UnsampledOnly(SpanProcessor failures) implements SpanProcessor {
    @Override
    public void onStart(Context parent, ReadWriteSpan span) {
      failures.onStart(parent, span);
    }

    @Override
    public boolean isStartRequired() {
      return true;
    }

    @Override
    public void onEnd(ReadableSpan span) {
      if (!span.getSpanContext().isSampled()) {
        failures.onEnd(span);
      }
    }

    @Override
    public boolean isEndRequired() {
      return true;
    }

    @Override
    public CompletableResultCode forceFlush() {
      return failures.forceFlush();
    }

    /** It waits, because the exporters are shut down next. */
    @Override
    public CompletableResultCode shutdown() {
      return failures.shutdown().join(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
    }
  }
}
