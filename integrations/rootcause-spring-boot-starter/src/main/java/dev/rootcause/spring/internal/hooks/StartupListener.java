package dev.rootcause.spring.internal.hooks;

import dev.rootcause.Hooks;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.spring.internal.logging.Loggers;
import dev.rootcause.spring.internal.settings.SpringSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;

/** Puts the settings in force and joins the logger as soon as Boot has set logging up. */
final class StartupListener implements ApplicationListener<SpringApplicationEvent>, Ordered {
  private static final String BEAN = "rootcauseStartup";

  private volatile @Nullable Run run;

  @Override
  public int getOrder() {
    return LoggingApplicationListener.DEFAULT_ORDER + 1;
  }

  @Override
  public void onApplicationEvent(SpringApplicationEvent event) {
    Run current = run;
    if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
      run = begin(event.getSpringApplication(), prepared.getEnvironment());
    } else if (current != null && current.application == event.getSpringApplication()) {
      // The events of child contexts come here too.
      current.follow(event);
    }
  }

  private static @Nullable Run begin(SpringApplication application, Environment environment) {
    Class<?> main = application.getMainApplicationClass();
    SpringSettings settings =
        new SpringSettings(environment, main == null ? List.of() : List.of(main.getPackageName()));
    if (!settings.isOn("rootcause.enabled")) {
      return null;
    }
    Installation installation = new Installation();
    installation.offer(
        Hooks.builder()
            .settings(settings)
            .reportCreationHook(SpanCollector.builder().settings(settings).build()));
    if (Loggers.areWanted(settings)) {
      Loggers.join(application.getClassLoader());
    }
    return new Run(application, installation);
  }

  /** One call of {@code SpringApplication.run}. */
  private static final class Run {
    final SpringApplication application;
    private final Installation installation;
    private volatile boolean started;

    Run(SpringApplication application, Installation installation) {
      this.application = application;
      this.installation = installation;
    }

    void follow(SpringApplicationEvent event) {
      if (event instanceof ApplicationContextInitializedEvent initialized
          && initialized.getApplicationContext().getBeanFactory()
              instanceof DefaultListableBeanFactory beans) {
        handOver(beans);
      } else if (event instanceof ApplicationStartedEvent) {
        started = true;
      } else if (event instanceof ApplicationFailedEvent) {
        installation.abandon();
      }
    }

    private void handOver(DefaultListableBeanFactory beans) {
      beans.registerSingleton(BEAN, installation);
      // Registered first, so destroyed last.
      beans.registerDisposableBean(
          BEAN,
          () -> {
            if (started) {
              installation.close();
            }
          });
      if (application.getWebApplicationType() == WebApplicationType.SERVLET) {
        HooksBeforeFilters.registerIn(beans);
      }
    }
  }

  /** The installation that this listener made for the context, if it did. */
  static @Nullable Installation installationOf(SingletonBeanRegistry beans) {
    return beans.getSingleton(BEAN) instanceof Installation ours ? ours : null;
  }
}
