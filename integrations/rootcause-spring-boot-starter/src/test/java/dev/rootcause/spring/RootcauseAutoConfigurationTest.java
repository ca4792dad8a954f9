package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Hooks;
import dev.rootcause.MdcHook;
import dev.rootcause.Report;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.Reports;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.spi.Settings;
import dev.rootcause.testing.Project;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class RootcauseAutoConfigurationTest {
  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(RootcauseAutoConfiguration.class));

  private ApplicationContextRunner attaching(String text) {
    return runner.withBean("mine", ReportCreationHook.class, () -> report -> report.attach(text));
  }

  private static Optional<String> attached() {
    return new Report("x").find(String.class);
  }

  @Test
  void hookBeans_lastAsLongAsTheirContext() {
    attaching("outer")
        .run(
            outer -> {
              attaching("inner").run(inner -> assertThat(attached()).contains("inner"));
              assertThat(attached()).contains("outer");
            });
    assertThat(attached()).isEmpty();
    assertThat(Hooks.find(SpanCollector.class)).isEmpty();
  }

  @Test
  void properties_areReadAndCustomizersWin() {
    runner
        .withPropertyValues(
            "rootcause.tracing=false",
            "rootcause.limit.valueLength=40",
            "rootcause.backtrace[0]=all",
            "rootcause.log-carrier=off")
        .withBean(HooksCustomizer.class, () -> hooks -> hooks.logCarrier(true))
        .run(
            context -> {
              Report report = new Report("leaf").context("x".repeat(50)).attach(1);
              assertThat(SpanTrace.capture().status()).isEqualTo(SpanTrace.Status.TURNED_OFF);
              assertThat(Reports.toLine(report)).contains("[10 more characters]");
              assertThat(report.getStackTrace()).hasSizeGreaterThan(1);
              assertThat(report.getSuppressed()).hasSize(1);
            });
  }

  @Test
  void switches_turnEachPartOff() {
    ApplicationContextRunner sampling = runner.withBean(Sampler.class, Sampler::alwaysOff);
    sampling.run(
        context -> {
          assertThat(context)
              .hasSingleBean(RootcauseSpanProcessor.class)
              .hasSingleBean(MdcHook.class);
          assertThat(context.getBean(Sampler.class).getDescription())
              .startsWith("RootcauseSampler");
        });
    sampling
        .withPropertyValues(
            "rootcause.processor=off", "rootcause.sampler=false", "rootcause.mdc=off")
        .run(
            context -> {
              assertThat(context)
                  .doesNotHaveBean(RootcauseSpanProcessor.class)
                  .doesNotHaveBean(MdcHook.class);
              assertThat(context.getBean(Sampler.class)).isSameAs(Sampler.alwaysOff());
            });
    attaching("x")
        .withPropertyValues("rootcause.enabled=false")
        .run(context -> assertThat(attached()).isEmpty());
  }

  @Test
  void withoutTracing_theHooksStillWork() {
    attaching("x")
        .withClassLoader(new FilteredClassLoader("io.opentelemetry.sdk", "io.micrometer.tracing"))
        .run(
            context -> {
              assertThat(context).doesNotHaveBean("rootcauseSpanProcessor");
              assertThat(attached()).contains("x");
            });
  }

  @Test
  void metadata_listsEverySettingThatIsRead() {
    Set<String> read =
        new HashSet<>(
            Set.of(
                "rootcause.export-failures",
                "rootcause.export-rate",
                "rootcause.export-rate-per-fingerprint",
                "rootcause.enabled",
                "rootcause.mdc",
                "rootcause.processor",
                "rootcause.sampler"));
    Set<String> spellings = new HashSet<>();
    Settings recording =
        property -> {
          if (spellings.add(property.replaceAll("[._-]", "").toLowerCase(Locale.ROOT))) {
            read.add(property);
          }
          return null;
        };
    Hooks.builder().settings(recording).install().close();
    SpanCollector.builder().settings(recording).build();
    String metadata =
        Project.read(
            "integrations/rootcause-spring-boot-starter/src/main/resources"
                + "/META-INF/spring-configuration-metadata.json");
    assertThat((List<?>) JsonParserFactory.getJsonParser().parseMap(metadata).get("properties"))
        .extracting("name")
        .hasSameElementsAs(read);
    assertThat(Project.read("docs/settings.md")).contains(read);
  }
}
