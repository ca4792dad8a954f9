package dev.rootcause;

import static dev.rootcause.testing.Traces.printed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Serial;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SerializationTest {
  @RegisterExtension final Installed hooks = new Installed();

  record Order(String id) implements Serializable {}

  record Socket(int port) {}

  static final class Typed extends Report {
    final int code;

    Typed(int code) {
      super("typed", new IOException("disk"));
      this.code = code;
    }
  }

  @Test
  void roundTrip_rendersTheSameAndRunsNoHook() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    hooks.with(b -> b.reportCreationHook(report -> report.attach("n", calls.incrementAndGet())));
    Report first =
        new Typed(7)
            .attach(new Order("o-1"))
            .attach("socket", new Socket(80))
            .attach(List.of(new Socket(81)))
            .attach(Attachment.lazy(() -> "late"))
            .attach(new int[] {1})
            .attach(Attachment.hidden(new Socket(82)))
            .attach(Attachment.hidden(5L))
            .attach(StackTrace.capture())
            .attach("x".repeat(5_000));
    Report report = new ReportCollection().add(first).add(new Report("second")).context("all");
    first.attach("parent", report);

    Report copy = (Report) Serial.copy(report);

    assertThat(copy.render()).isEqualTo(report.render()).contains("socket: Socket[port=80]");
    assertThat(Reports.toJson(copy)).isEqualTo(Reports.toJson(report));
    assertThat(printed(copy)).isEqualTo(printed(report));
    assertThat(copy.find(Order.class)).contains(new Order("o-1"));
    assertThat(copy.find(Long.class)).contains(5L);
    assertThat(copy.find(Typed.class).orElseThrow().code).isEqualTo(7);
    assertThat(calls).hasValue(3);
    assertThat(printed(copy.attach("after", "copy"))).containsOnlyOnce("after: copy");
  }

  @Test
  void attachmentThatFailsHalfway_survivesAsText() throws Exception {
    record Half(String name, Object rest) implements Serializable {}
    Report report = new Report("x").attach(new Half("a", new Socket(1)));
    assertThat(Reports.render(Serial.copy(report))).contains("Half[name=a, rest=Socket[port=1]]");
  }
}
