package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Report;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.support.DefaultScheduledTaskObservationConvention;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;

class ObservationFilterTest extends AppTest {
  private static final String CARD = "4111-1111";

  static final class Payment extends Observation.Context {
    final boolean sensitive;

    Payment(boolean sensitive) {
      this.sensitive = sensitive;
    }
  }

  private Observation payment(boolean sensitive) {
    return Observation.createNotStarted("pay", () -> new Payment(sensitive), registry())
        .lowCardinalityKeyValue("currency", "GBP")
        .highCardinalityKeyValue("card", CARD);
  }

  private static String reportIn(Observation observation) {
    return observation.observe(() -> new Report("declined").render());
  }

  static class Filtering implements SpanExporter {
    final List<SpanData> exported = new CopyOnWriteArrayList<>();

    @Bean
    static ObservationFilter noCards() {
      return context ->
          context instanceof Payment payment && payment.sensitive
              ? context.removeHighCardinalityKeyValue("card")
              : context;
    }

    @Override
    public CompletableResultCode export(Collection<SpanData> spans) {
      exported.addAll(spans);
      return flush();
    }

    @Override
    public CompletableResultCode flush() {
      return CompletableResultCode.ofSuccess();
    }

    @Override
    public CompletableResultCode shutdown() {
      return flush();
    }
  }

  @Test
  void filterBean_seesTheContextsOwnClassAndFields() {
    start(Filtering.class);
    assertThat(reportIn(payment(true))).contains("pay{currency=\"GBP\"}").doesNotContain(CARD);
    assertThat(reportIn(payment(false))).contains(CARD);
  }

  @Test
  void removedTag_isNotExportedInAStackTrace() {
    start(Filtering.class, "management.tracing.sampling.probability=1");
    Observation payment = payment(true);
    payment.observe(() -> payment.error(new Report("declined")));
    app.getBean(SdkTracerProvider.class).forceFlush().join(1, TimeUnit.MINUTES);
    assertThat(
            app.getBean(Filtering.class)
                .exported
                .get(0)
                .getEvents()
                .get(0)
                .getAttributes()
                .toString())
        .contains("GBP")
        .doesNotContain(CARD);
  }

  @Test
  void filterOnTheRegistry_changesOnlyACopy() {
    start(Plain.class);
    registry()
        .observationConfig()
        .observationFilter(
            context -> {
              context.setContextualName("renamed");
              context.put("seen", true);
              return context.addHighCardinalityKeyValue(KeyValue.of("card", "masked"));
            });
    Observation payment = payment(true);
    payment.observe(
        () -> {
          assertThat(new Report("x").render())
              .contains("renamed{card=\"masked\" currency=\"GBP\"}");
          Observation.Context live = payment.getContext();
          assertThat(live.getHighCardinalityKeyValue("card").getValue()).isEqualTo(CARD);
          assertThat(live.getContextualName()).isNull();
          assertThat(live.containsKey("seen")).isFalse();
        });
  }

  @Test
  void filterThatCannotRunYet_hidesEveryTag() throws IOException {
    start(Plain.class);
    registry()
        .observationConfig()
        .observationFilter(
            context -> context.removeHighCardinalityKeyValue(context.getRequired("result")));
    Observation payment = payment(true);
    payment.observe(
        () -> {
          assertThat(new Report("x").render()).contains(" pay").doesNotContain(CARD, "GBP");
          payment.getContext().put("result", "card");
        });
    assertThat(log()).containsOnlyOnce("shows no tags");
  }

  @Test
  void filterThatMakesAReport_isNotRunAgainForIt() {
    start(Plain.class);
    List<String> inside = new CopyOnWriteArrayList<>();
    registry()
        .observationConfig()
        .observationFilter(
            context -> {
              inside.add(new Report("in a filter").render());
              return context.removeHighCardinalityKeyValue("card");
            });
    assertThat(reportIn(payment(true))).contains("GBP").doesNotContain(CARD);
    assertThat(inside).hasSizeLessThan(4).noneMatch(text -> text.contains(CARD));
  }

  @Test
  void bootsOwnFilter_keepsTheTagsThatItDoesNotOverwrite() {
    start(Plain.class, "management.observations.key-values.currency=EUR");
    assertThat(reportIn(payment(true))).contains("pay{card=\"" + CARD + "\" currency=\"EUR\"}");
  }

  @Test
  void runningScheduledTask_hasItsNameAndNoPlaceholders() throws Exception {
    start(Plain.class);
    var context = new ScheduledTaskObservationContext("", String.class.getMethod("trim"));
    assertThat(
            reportIn(
                Observation.createNotStarted(
                    new DefaultScheduledTaskObservationConvention(), () -> context, registry())))
        .contains("task string.trim\n");
  }
}
