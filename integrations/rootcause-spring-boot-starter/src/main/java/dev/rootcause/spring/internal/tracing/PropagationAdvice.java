package dev.rootcause.spring.internal.tracing;

import dev.rootcause.spring.internal.settings.SpringSettings;
import io.micrometer.tracing.Tracer;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.task.TaskDecorator;
import org.springframework.kafka.config.KafkaListenerConfigUtils;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/** Says at start-up which setting keeps spans from following the work. */
public final class PropagationAdvice implements ApplicationListener<ContextRefreshedEvent> {
  private final ApplicationContext context;

  public PropagationAdvice(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    if (event.getApplicationContext() != context) {
      return;
    }
    List<String> missing = new ArrayList<>();
    if (context.containsBean(WebHttpHandlerBuilder.WEB_HANDLER_BEAN_NAME)
        && !Reactor.propagates()) {
      missing.add("in WebFlux without spring.reactor.context-propagation=auto");
    }
    if (usesUndecoratedAsync()) {
      missing.add("in @Async methods without " + asyncFix());
    }
    if (context.containsBean(KafkaListenerConfigUtils.KAFKA_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME)
        && Kafka.hasUnobservedListener(context)) {
      missing.add("in Kafka listeners without spring.kafka.listener.observation-enabled=true");
    }
    if (!missing.isEmpty()
        && !new SpringSettings(context.getEnvironment()).isOff("rootcause.logs")
        && context.getBeanProvider(Tracer.class).stream().anyMatch(it -> it != Tracer.NOOP)) {
      LoggerFactory.getLogger("dev.rootcause")
          .info("Failures will not show their request's spans {}", String.join(", or ", missing));
    }
  }

  /** Of an executor or a decorator that is the application's own, there is no telling. */
  private boolean usesUndecoratedAsync() {
    return context.getBeanNamesForType(AsyncAnnotationBeanPostProcessor.class).length > 0
        && context.containsBean(TaskExecutionAutoConfiguration.APPLICATION_TASK_EXECUTOR_BEAN_NAME)
        && context.getBeanNamesForType(TaskDecorator.class).length == 0;
  }

  private static String asyncFix() {
    return ClassUtils.hasMethod(TaskExecutionProperties.class, "getPropagateContext")
        ? "spring.task.execution.propagate-context=true"
        : "a ContextPropagatingTaskDecorator bean";
  }

  /** A class of its own, so that an application without Spring Kafka never loads it. */
  private static final class Kafka {
    static boolean hasUnobservedListener(ApplicationContext context) {
      return context.getBeanProvider(KafkaListenerEndpointRegistry.class).stream()
          .flatMap(registry -> registry.getListenerContainers().stream())
          .anyMatch(listener -> !listener.getContainerProperties().isObservationEnabled());
    }
  }

  /** A class of its own, so that an application without Reactor never loads it. */
  private static final class Reactor {
    static boolean propagates() {
      return reactor.core.publisher.Hooks.isAutomaticContextPropagationEnabled();
    }
  }
}
