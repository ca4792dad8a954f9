package dev.rootcause.spring;

import dev.rootcause.Hooks;
import dev.rootcause.MdcHook;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.otel.RootcauseSpanProcessor;
import dev.rootcause.otel.SpanCollector;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Installs the hooks for as long as the context is open, and adds the span processor and the
 * sampler. Every {@link ReportCreationHook} bean is installed, and every {@link HooksCustomizer}
 * bean is applied.
 */
@AutoConfiguration
@Conditional(Switch.Enabled.class)
public final class RootcauseAutoConfiguration {
  RootcauseAutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  SpanCollector rootcauseSpanCollector(Environment environment) {
    return SpanCollector.builder().settings(new SpringSettings(environment)).build();
  }

  @Bean
  @ConditionalOnMissingBean
  @Conditional(Switch.Mdc.class)
  MdcHook rootcauseMdcHook() {
    return MdcHook.create();
  }

  @Bean
  @Lazy(false)
  ContextHooks rootcauseHooks(
      Environment environment,
      ObjectProvider<ReportCreationHook> hooks,
      ObjectProvider<HooksCustomizer> customizers) {
    Hooks.Builder builder = Hooks.builder().settings(new SpringSettings(environment));
    hooks.orderedStream().forEach(builder::reportCreationHook);
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return new ContextHooks(builder);
  }

  /** For Boot's own tracing. OpenTelemetry's starter ignores beans, and finds both by itself. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.opentelemetry.sdk.trace.SdkTracerProvider")
  static final class Sdk {
    private Sdk() {}

    @Bean
    @ConditionalOnMissingBean
    @Conditional(Switch.Processor.class)
    static RootcauseSpanProcessor rootcauseSpanProcessor() {
      return RootcauseSpanProcessor.create();
    }

    @Bean
    @Conditional(Switch.Sampling.class)
    static BeanPostProcessor rootcauseSamplerWrapper() {
      return new BeanPostProcessor() {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
          return bean instanceof Sampler sampler ? RootcauseSampler.wrap(sampler) : bean;
        }
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(
      name = {"io.opentelemetry.sdk.trace.SdkTracerProvider", "io.micrometer.tracing.Tracer"})
  static final class Micrometer {
    private Micrometer() {}

    @Bean
    @Conditional(Switch.Processor.class)
    static ObservationNames rootcauseObservationNames() {
      return new ObservationNames();
    }
  }
}
