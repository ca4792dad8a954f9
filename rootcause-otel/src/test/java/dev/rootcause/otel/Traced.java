package dev.rootcause.otel;

import dev.rootcause.Hooks;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.internal.door.LoggedFailure;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A real SDK with our processor and an in-memory exporter, and hooks that last for one test. */
final class Traced implements AfterEachCallback {
  final InMemorySpanExporter exported = InMemorySpanExporter.create();
  Tracer tracer = tracer(Sampler.alwaysOn());
  private final List<Hooks> open = new ArrayList<>();

  Tracer tracer(Sampler sampler) {
    return SdkTracerProvider.builder()
        .addSpanProcessor(RootcauseSpanProcessor.create())
        .addSpanProcessor(SimpleSpanProcessor.create(exported))
        .setSampler(sampler)
        .build()
        .get("test");
  }

  void install(Hooks.Builder hooks) {
    open.add(hooks.replace());
  }

  void collect() {
    install(Hooks.builder().reportCreationHook(SpanCollector.create()));
  }

  SpanBuilder span(String name) {
    return tracer.spanBuilder(name);
  }

  /** Runs the body inside nested spans, named outermost first with slashes between. */
  <T, E extends Exception> T in(String path, ThrowingSupplier<T, E> body) throws E {
    String[] parts = path.split("/", 2);
    return Spans.inSpan(span(parts[0]), () -> parts.length == 1 ? body.get() : in(parts[1], body));
  }

  static Object throwing(RuntimeException e) {
    throw e;
  }

  /** What a logger adds to the stack trace, if this thread logs the failure now. */
  static String block(Throwable failure) {
    Throwable block = LoggedFailure.capture(failure).block();
    return block == null ? "" : "\tSuppressed: " + block + "\n";
  }

  static SpanTrace captureIn(Span span) {
    return Context.root().with(span).wrapSupplier(SpanTrace::capture).get();
  }

  static List<String> names(SpanTrace trace) {
    return trace.spans().stream().map(SpanInfo::name).toList();
  }

  static List<String> names(Throwable failure) {
    return SpanTrace.of(failure).map(Traced::names).orElse(List.of());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    open.forEach(Hooks::close);
  }
}
