package dev.rootcause.spring;

import dev.rootcause.otel.RootcauseSampler;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;

/**
 * Has unsampled requests recorded. A sampler bean of the application's own class may be injected by
 * that class, so it stays as it is, and is wrapped where Boot builds the tracer provider.
 */
final class SamplerWrapper implements BeanFactoryPostProcessor, BeanPostProcessor {
  /** One interface with one method, under its names in Boot 4 and 3. */
  private static final List<String> CUSTOMIZERS =
      List.of(
          "org.springframework.boot.micrometer.tracing.opentelemetry.autoconfigure"
              + ".SdkTracerProviderBuilderCustomizer",
          "org.springframework.boot.actuate.autoconfigure.tracing"
              + ".SdkTracerProviderBuilderCustomizer");

  /** Nobody can name the SDK's own classes. Wrapping these reaches hand-made providers too. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return bean instanceof Sampler sampler
            && bean.getClass().getPackageName().equals(Sampler.class.getPackageName())
        ? RootcauseSampler.wrap(sampler)
        : bean;
  }

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    ClassLoader loader = beans.getBeanClassLoader();
    for (String name : CUSTOMIZERS) {
      if (ClassUtils.isPresent(name, loader)) {
        Class<?>[] types = {ClassUtils.resolveClassName(name, loader), Ordered.class};
        beans.registerSingleton(
            "rootcauseSamplerCustomizer", Proxy.newProxyInstance(loader, types, customizer(beans)));
        return;
      }
    }
  }

  private static InvocationHandler customizer(ConfigurableListableBeanFactory beans) {
    Object identity = new Object();
    return (proxy, method, arguments) ->
        switch (method.getName()) {
          case "customize" -> wrapIn((SdkTracerProviderBuilder) arguments[0], beans);
          // First, so that a customizer which sets another sampler still has its way.
          case "getOrder" -> Ordered.HIGHEST_PRECEDENCE;
          case "equals" -> proxy == arguments[0];
          default -> method.invoke(identity, arguments);
        };
  }

  private static Object wrapIn(
      SdkTracerProviderBuilder builder, ConfigurableListableBeanFactory beans) {
    Sampler sampler = beans.getBeanProvider(Sampler.class).getIfUnique();
    // Among several, Boot's provider got the one that is named as its parameter.
    if (sampler == null && beans.containsBean("sampler")) {
      sampler = beans.getBean("sampler") instanceof Sampler named ? named : null;
    }
    return sampler == null ? builder : builder.setSampler(RootcauseSampler.wrap(sampler));
  }
}
