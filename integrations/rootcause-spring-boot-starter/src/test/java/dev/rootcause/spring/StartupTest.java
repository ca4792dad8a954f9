package dev.rootcause.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.testing.FailureLines;
import io.micrometer.observation.Observation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

class StartupTest extends AppTest {
  record Customer(String ssn) {}

  private static Report report() {
    return new Report("No account")
        .attach("ssn", "078-05-1120")
        .attach("branch", "Leeds")
        .attach(new Customer("078-05-1120"));
  }

  /** The ordinary bean comes first, and the customizer needs another. */
  static class Bank {
    @Bean
    String ordinary() {
      return report().render();
    }

    @Bean
    StringBuilder needed() {
      return new StringBuilder(report().render());
    }

    @Bean
    HooksCustomizer secrets(StringBuilder needed) {
      return hooks ->
          hooks
              .redaction(Redaction.defaults().hide("ssn"))
              .attachmentFormatter(Customer.class, customer -> "a customer");
    }
  }

  @Test
  void customizers_areInForceBeforeOrdinaryBeans() throws IOException {
    start(Bank.class);
    assertThat(app.getBean("ordinary", String.class))
        .contains("branch: Leeds", "a customer")
        .doesNotContain("078-05");
    assertThat(log()).doesNotContain("not eligible", "WARN");
  }

  @Test
  void beanThatACustomizerNeeds_showsNoValues() {
    start(Bank.class);
    assertThat(app.getBean(StringBuilder.class))
        .contains("No account", "branch")
        .doesNotContain("078-05", "Leeds");
  }

  @Import(Bank.class)
  static class BrokenBank {
    @Bean
    Object broken() {
      throw report();
    }
  }

  @Test
  void failedStart_isLoggedWithTheHooksStillInForce() throws IOException {
    assertThatThrownBy(() -> start(BrokenBank.class, "rootcause.logs=tree"))
        .isInstanceOf(BeanCreationException.class);
    assertThat(log().split("Application run failed", -1)[1])
        .contains("branch: Leeds", "a customer")
        .doesNotContain("078-05", "\tat ");

    builder(Plain.class).run().close();
    assertThat(Hooks.find(SpanCollector.class)).isEmpty();
  }

  @Test
  void failureFileBesideLogsOff_hasWhatTheLogLacks() throws Exception {
    Path file = folder.resolve("failures");
    start(Plain.class, "rootcause.logs=off", "rootcause.file=" + file);
    logInASpan();

    assertThat(FailureLines.await(file, "declined")).contains("\"logged\":true", "o-9");
    assertThat(log()).contains("declined").doesNotContain("o-9", "ReportDetails");
  }

  private String renderedInASpan() {
    return Observation.createNotStarted("pay", registry())
        .observe(() -> report().context("Checkout failed").render());
  }

  @Test
  void hooksInstalledByHand_runBesideTheStartersAndStay() throws IOException {
    try (Hooks unused =
        Hooks.builder()
            .reportCreationHook(SpanCollector.create())
            .reportCreationHook(it -> it.attach("mine"))
            .redaction(Redaction.defaults().hide("branch").show("ssn"))
            .install()) {
      start(Bank.class, "rootcause.tracing=leafs");

      assertThat(renderedInASpan())
          .contains("mine", "a customer", "pay")
          .doesNotContain("Leeds", "078-05");
      assertThat(Reports.findAll(report().context("outer"), SpanTrace.class)).hasSize(1);
      assertThat(log()).doesNotContain("WARN");
      app.close();
      assertThat(report().render()).contains("mine").doesNotContain("a customer");
    }
  }

  @Test
  void modeThatIsSetInCode_winsOverTheStartersProperty() {
    start(Plain.class, "rootcause.tracing=leafs");
    SpanCollector all = SpanCollector.builder().mode(SpanCollector.Mode.ALL).build();

    try (Hooks unused = Hooks.builder().reportCreationHook(all).install()) {
      assertThat(Reports.findAll(report().context("outer"), SpanTrace.class)).hasSize(2);
    }
    assertThat(Reports.findAll(report().context("outer"), SpanTrace.class)).hasSize(1);
  }

  static class InstallsByHand {
    @Bean
    Hooks own() {
      return Hooks.builder().reportCreationHook(it -> it.attach("mine")).install();
    }
  }

  @Test
  void hooksInstalledByABean_runBesideTheStarters() {
    start(InstallsByHand.class);

    assertThat(renderedInASpan()).contains("mine", "pay");
  }

  @AutoConfigurationPackage(basePackages = "org.springframework.samples")
  static class Petclinic {}

  private static String renderedFrames() {
    Exception failure = new IllegalStateException();
    StackTraceElement[] frames = new StackTraceElement[6];
    for (int i = 0; i < frames.length; i++) {
      frames[i] =
          new StackTraceElement("org.springframework.samples.Pets", "m" + i, "Pets.java", 1);
    }
    failure.setStackTrace(frames);
    return Reports.render(failure);
  }

  @Test
  void bootsPackages_areTheApplications() {
    start(Petclinic.class);
    assertThat(renderedFrames()).contains("Pets.m0", "Pets.m3", "Pets.m5");
    assertThat(app.getEnvironment().containsProperty("rootcause.application-packages")).isFalse();
  }

  @Test
  void applicationPackages_winOverBoots() {
    start(Petclinic.class, "rootcause.application-packages=com.example");
    assertThat(renderedFrames()).doesNotContain("Pets.m3");
  }
}
