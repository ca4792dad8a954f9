package dev.rootcause.spring;

import dev.rootcause.MdcHook;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.otel.internal.door.SpanDoor;
import dev.rootcause.spring.internal.hooks.ContextHooks;
import dev.rootcause.spring.internal.logging.Loggers;
import dev.rootcause.spring.internal.settings.SettingCondition;
import dev.rootcause.spring.internal.settings.SpringSettings;
import dev.rootcause.spring.internal.tracing.FailedTraces;
import dev.rootcause.spring.internal.tracing.ObservationNames;
import dev.rootcause.spring.internal.tracing.PropagationAdvice;
import dev.rootcause.spring.internal.tracing.SamplerWrapper;
import dev.rootcause.spring.internal.tracing.TracingAdvice;
import dev.rootcause.spring.internal.web.StatusUnwrapper;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/**
 * Installs the hooks for as long as the context is open, and adds the span processor and the
 * sampler. Every {@link ReportCreationHook} bean is installed, and every {@link HooksCustomizer}
 * bean is applied.
 */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration",
      "org.springframework.boot.actuate.autoconfigure.observation.ObservationAutoConfiguration"
    })
@Conditional(SettingCondition.Enabled.class)
public final class RootcauseAutoConfiguration {
  RootcauseAutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  SpanCollector rootcauseSpanCollector(Environment environment) {
    return SpanCollector.builder().settings(new SpringSettings(environment)).build();
  }

  @Bean
  @ConditionalOnMissingBean
  @Conditional(SettingCondition.Mdc.class)
  MdcHook rootcauseMdcHook() {
    return MdcHook.create();
  }

  @Bean
  static ContextHooks rootcauseHooks(
      ConfigurableListableBeanFactory beans, Environment environment) {
    return new ContextHooks(beans, environment);
  }

  @Bean
  @ConditionalOnMissingClass({
    "io.opentelemetry.sdk.trace.SdkTracerProvider",
    "io.opentelemetry.javaagent.OpenTelemetryAgent"
  })
  static TracingAdvice rootcauseTracingAdvice(Environment environment) {
    return new TracingAdvice(environment);
  }

  /** For Boot's own tracing. OpenTelemetry's starter ignores beans, and finds both by itself. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.opentelemetry.sdk.trace.SdkTracerProvider")
  static final class Sdk {
    private Sdk() {}

    @Bean
    static SmartInitializingSingleton rootcauseSummary(ObjectProvider<OpenTelemetry> tracing) {
      return () -> {
        // Under rootcause.logs=off, the log stays what it is without the starter.
        if (!LoggedFailure.isOff()) {
          SettingsDoor.banner(
              SpanDoor.summary(Loggers.served(), tracing.stream().toList().toString()),
              LoggerFactory.getLogger("dev.rootcause")::info);
        }
      };
    }

    @Bean
    @ConditionalOnMissingBean
    @Conditional(SettingCondition.Processor.class)
    static RootcauseSpanProcessor rootcauseSpanProcessor() {
      return RootcauseSpanProcessor.create();
    }

    @Bean
    @Conditional(SettingCondition.ExportFailures.class)
    static SpanProcessor rootcauseFailedTraces(
        Environment environment,
        ObjectProvider<BatchSpanProcessor> batch,
        ObjectProvider<SimpleSpanProcessor> simple) {
      return FailedTraces.create(environment, batch, simple);
    }

    @Bean
    @Conditional(SettingCondition.Sampling.class)
    static SamplerWrapper rootcauseSamplerWrapper() {
      return new SamplerWrapper();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(
      name = {"io.opentelemetry.sdk.trace.SdkTracerProvider", "io.micrometer.tracing.Tracer"})
  static final class Micrometer {
    private Micrometer() {}

    /** Runs after Boot's own, so the handler comes after the one that starts the span. */
    @Bean
    @Conditional(SettingCondition.Processor.class)
    static BeanPostProcessor rootcauseObservationNames() {
      return new BeanPostProcessor() {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
          if (bean instanceof ObservationRegistry registry && !registry.isNoop()) {
            registry.observationConfig().observationHandler(new ObservationNames(registry));
          }
          return bean;
        }
      };
    }

    @Bean
    @Conditional(SettingCondition.Processor.class)
    static PropagationAdvice rootcausePropagationAdvice(ApplicationContext context) {
      return new PropagationAdvice(context);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static final class WebFlux {
    private WebFlux() {}

    @Bean
    static StatusUnwrapper rootcauseStatusUnwrapper() {
      return new StatusUnwrapper();
    }
  }
}
