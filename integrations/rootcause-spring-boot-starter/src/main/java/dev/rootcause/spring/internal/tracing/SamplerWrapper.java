package dev.rootcause.spring.internal.tracing;

import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.otel.RootcauseSampler;
import dev.rootcause.spring.internal.settings.SpringSettings;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * Has unsampled requests recorded. A sampler bean of the application's own class may be injected by
 * that class, so it stays as it is, and is wrapped where Boot builds the tracer provider.
 */
public final class SamplerWrapper implements BeanFactoryPostProcessor, BeanPostProcessor {
  private static final String INCLUDE_UNSAMPLED =
      "management.opentelemetry.tracing.export.include-unsampled";

  /** One interface with one method, under its names in Boot 4 and 3. */
  private static final List<String> CUSTOMIZERS =
      List.of(
          "org.springframework.boot.micrometer.tracing.opentelemetry.autoconfigure"
              + ".SdkTracerProviderBuilderCustomizer",
          "org.springframework.boot.actuate.autoconfigure.tracing"
              + ".SdkTracerProviderBuilderCustomizer");

  /** The beans that are declared as a plain Sampler, if the application builds its own provider. */
  private final Set<String> forOwnProvider = new HashSet<>();

  private boolean standsBack;

  /** Nobody can name the SDK's own classes. Wrapping a bean reaches hand-made providers too. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return bean instanceof Sampler sampler
            && !standsBack
            && (bean.getClass().getPackageName().equals(Sampler.class.getPackageName())
                || forOwnProvider.contains(name))
        ? RootcauseSampler.wrap(sampler)
        : bean;
  }

  private static boolean hasOwnProvider(ConfigurableListableBeanFactory beans) {
    return Stream.of(SdkTracerProvider.class, OpenTelemetry.class)
        .flatMap(type -> Stream.of(beans.getBeanNamesForType(type, true, false)))
        .filter(beans::containsBeanDefinition)
        .map(name -> String.valueOf(beans.getBeanDefinition(name).getFactoryBeanName()))
        .anyMatch(factory -> !factory.startsWith("org.springframework.boot."));
  }

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    standsBack =
        new SpringSettings(beans.getBean(Environment.class))
            .list(INCLUDE_UNSAMPLED).stream().anyMatch("true"::equalsIgnoreCase);
    if (standsBack) {
      GuardDoor.warnOnce(
          INCLUDE_UNSAMPLED,
          INCLUDE_UNSAMPLED
              + " would export every span that Rootcause records, so unsampled requests have no span traces",
          null);
      return;
    }
    if (hasOwnProvider(beans)) {
      Stream.of(beans.getBeanNamesForType(Sampler.class, true, false))
          .filter(name -> beans.getType(name, false) == Sampler.class)
          .forEach(forOwnProvider::add);
    }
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
