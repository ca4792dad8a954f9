package shop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rootcause.Hooks;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * A service's logger and tracing, set up as the {@code shop.*} system properties say. Each optional
 * library is used in a nested class, so that it may be absent.
 */
public final class Application {
  /** The logger that writes to several outputs at once. Every other has the name of its file. */
  public static final String FAN_OUT = "fan-out";

  /** Whose spans the application makes. */
  public enum Spans {
    NONE,
    AGENT,
    OWN_SDK,
    BOOT
  }

  final List<String> outputs = List.of(System.getProperty("shop.outputs").split(",", -1));
  final List<String> loggers = List.of(System.getProperty("shop.loggers").split(",", -1));
  final Logging logging;
  final Tracing tracing;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  Application() throws Exception {
    Spans spans = Spans.valueOf(System.getProperty("shop.spans"));
    Object boot = Boolean.getBoolean("shop.boot") ? Boot.start(opened) : null;
    tracing =
        switch (spans) {
          case NONE -> (name, attributes, sampled) -> () -> {};
          case AGENT -> Global.tracing();
          case OWN_SDK -> Sdk.tracing(opened);
          case BOOT -> Boot.tracing(boot);
        };
    logging = Logging.named(System.getProperty("shop.logger"));
    logging.start();
  }

  static boolean hasAdapter() {
    return Boolean.getBoolean("shop.adapter");
  }

  static Path file(String name) {
    return Path.of(System.getProperty("shop.folder"), name);
  }

  /** Waits until all that was logged has left the queues. */
  void drain() throws Exception {
    String mark = "entry drained " + UUID.randomUUID();
    outputs.forEach(output -> logging.error(output, mark, null));
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    for (String output : outputs) {
      while (!Files.readString(file(output), ISO_8859_1).contains(mark)) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("Nothing arrives in " + file(output) + " any more");
        }
        Thread.sleep(5);
      }
    }
  }

  void stop() throws Exception {
    drain();
    for (AutoCloseable next : opened) {
      next.close();
    }
    logging.stop();
  }

  private static final class Global {
    static Tracing tracing() {
      return new OtelTracing(GlobalOpenTelemetry.getTracer("shop"));
    }
  }

  private static final class Sdk {
    static Tracing tracing(Deque<AutoCloseable> opened) {
      Sampler sampler = Sampler.parentBased(Sampler.traceIdRatioBased(0));
      SdkTracerProviderBuilder builder = SdkTracerProvider.builder().setSampler(sampler);
      // It exports to nowhere. With no processor at all, the SDK would make no spans.
      builder.addSpanProcessor(SimpleSpanProcessor.create(SpanExporter.composite()));
      if (hasAdapter()) {
        opened.push(Library.join(builder, sampler));
      }
      SdkTracerProvider provider = builder.build();
      opened.push(provider);
      return new OtelTracing(provider.get("shop"));
    }
  }

  private static final class Library {
    static AutoCloseable join(SdkTracerProviderBuilder sdk, Sampler sampler) {
      sdk.addSpanProcessor(RootcauseSpanProcessor.create())
          .setSampler(RootcauseSampler.wrap(sampler));
      return Hooks.builder().reportCreationHook(SpanCollector.create()).install();
    }
  }

  @EnableAutoConfiguration
  static final class Boot {
    static Object start(Deque<AutoCloseable> opened) {
      ConfigurableApplicationContext context =
          SpringApplication.run(
              Boot.class,
              "--spring.main.banner-mode=off",
              "--logging.register-shutdown-hook=false",
              "--management.tracing.sampling.probability=0",
              "--management.tracing.export.otlp.enabled=false",
              "--management.logging.export.otlp.enabled=false");
      opened.push(context);
      return context;
    }

    static Tracing tracing(Object context) {
      return new OtelTracing(
          ((ConfigurableApplicationContext) context)
              .getBean(OpenTelemetry.class)
              .getTracer("shop"));
    }
  }
}
