package dev.rootcause.otel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.SourceDoor;
import dev.rootcause.testing.Jvm;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.ContextStorage;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import org.junit.jupiter.api.Test;

class EarlyUseTest {
  /** Uses the library in each way before a framework wraps the context's storage. */
  public static final class Program {
    private Program() {}

    @SuppressWarnings("try")
    public static void main(String[] args) {
      SdkTracerProvider sdk =
          SdkTracerProvider.builder().addSpanProcessor(RootcauseSpanProcessor.create()).build();
      Hooks.builder().reportCreationHook(SpanCollector.create()).install();
      LoggedFailure.capture(new Report("early", new IllegalStateException()));
      System.out.println("trace: " + SourceDoor.traceId());

      ContextStorage.addWrapper(
          storage -> {
            System.out.println("wrapped");
            return storage;
          });
      Span span = sdk.get("test").spanBuilder("checkout").startSpan();
      try (Scope scope = span.makeCurrent()) {
        System.out.println(new Report("later").render());
      }
    }
  }

  @Test
  void library_leavesTheContextForAFrameworkToStart() {
    assertThat(Jvm.main(Program.class).run().output())
        .containsSubsequence("trace: null", "wrapped", "later", "checkout");
  }
}
