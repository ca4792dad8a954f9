package dev.rootcause.otel;

import static dev.rootcause.otel.Traced.block;
import static dev.rootcause.testing.Traces.withStack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Reports;
import dev.rootcause.otel.internal.door.SpanDoor;
import io.opentelemetry.api.trace.SpanKind;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The span in which the agent saw an exception made stands in for a throw site. */
class BirthsTest {
  @RegisterExtension final Traced traced = new Traced();

  private Throwable madeIn(String path, Throwable exception) {
    return traced.in(
        path,
        () -> {
          SpanDoor.made(exception);
          return exception;
        });
  }

  @Test
  void loggingCallOutsideAnySpan_isToldOnce() {
    Throwable failure = madeIn("request/task", new IOException());

    assertThat(Reports.render(failure)).doesNotContain("Tracing");
    assertThat(block(failure))
        .endsWith("at spans where it was thrown:\n\t\tat span task\n\t\tat span request\n");
    assertThat(block(failure)).doesNotContain("at span");
  }

  @Test
  void wrapperFromTheSameSpan_repeatsNothing() {
    Throwable failure =
        traced.in(
            "task",
            () -> {
              IOException cause = new IOException();
              SpanDoor.made(cause);
              Throwable wrapper = new IllegalStateException(cause);
              SpanDoor.made(wrapper);
              return wrapper;
            });

    assertThat(block(failure)).containsOnlyOnce("at span task");
  }

  @Test
  void anotherTaskRequestThreadOrSpan_isNotTold() {
    Throwable beforeTask = madeIn("first", new IOException());
    SpanDoor.made(null);
    assertThat(block(beforeTask)).doesNotContain("at span");

    Throwable beforeRequest = madeIn("first", new IOException());
    traced.span("second").setSpanKind(SpanKind.SERVER).startSpan().end();
    assertThat(block(beforeRequest)).doesNotContain("at span");

    Throwable here = madeIn("first", new IOException());
    assertThat(
            CompletableFuture.supplyAsync(() -> block(here), task -> new Thread(task).start())
                .join())
        .doesNotContain("at span");
    assertThat(traced.in("second", () -> block(here))).endsWith("logged:\n\t\tat span second\n");
  }

  @Test
  void constantOrRecordedException_followsTheRulesOfThrowSites() {
    Throwable constant = withStack(new IOException(), "shop.Errors.<clinit>:1");
    assertThat(block(madeIn("first", constant))).doesNotContain("at span");

    Throwable recorded = madeIn("factory", new IOException());
    traced.span("thrower").startSpan().recordException(recorded).end();
    assertThat(block(recorded)).endsWith("thrown:\n\t\tat span thrower\n");
  }
}
