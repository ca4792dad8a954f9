package dev.rootcause.quarkus.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanCollector;
import io.quarkus.runtime.ShutdownEvent;
import java.util.List;
import org.junit.jupiter.api.Test;

class LifecycleTest {
  /** A live reload keeps our classes, and makes the application's beans anew. */
  @Test
  void eachStart_installsItsOwnHooksAndEachStopRemovesThem() {
    for (String run : List.of("first", "second")) {
      Lifecycle lifecycle = new Lifecycle();
      lifecycle.install(List.of(report -> report.attach(run)));
      Hooks.builder().install();

      assertThat(Reports.findAll(new Report("x"), String.class)).containsExactly(run);

      lifecycle.stop(new ShutdownEvent());
      assertThat(Hooks.find(SpanCollector.class)).isEmpty();
    }
  }
}
