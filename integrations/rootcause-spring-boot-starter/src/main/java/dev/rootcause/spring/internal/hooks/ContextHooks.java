package dev.rootcause.spring.internal.hooks;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.otel.SpanCollector;
import dev.rootcause.spring.HooksCustomizer;
import dev.rootcause.spring.internal.settings.SpringSettings;
import java.util.List;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.core.env.Environment;

/**
 * Installs the hook and customizer beans: after the bean post-processors, so that theirs apply, and
 * before the application's other beans.
 */
public final class ContextHooks
    implements BeanFactoryPostProcessor,
        BeanFactoryInitializer<ListableBeanFactory>,
        AutoCloseable {
  private final ConfigurableListableBeanFactory beans;
  private final Environment environment;
  private final Installation installation;
  private final boolean owned;
  private boolean installed;

  public ContextHooks(ConfigurableListableBeanFactory beans, Environment environment) {
    this.beans = beans;
    this.environment = environment;
    Installation early = StartupListener.installationOf(beans);
    this.owned = early == null;
    this.installation = early != null ? early : new Installation();
  }

  /** Until the customizers have run nobody knows what they hide, so every value is hidden. */
  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory unused) {
    if (beans.getBeanNamesForType(HooksCustomizer.class, true, false).length > 0) {
      SpringSettings settings = new SpringSettings(environment);
      installation.use(
          Hooks.builder()
              .settings(settings)
              .reportCreationHook(SpanCollector.builder().settings(settings).build())
              .redaction(Redaction.off().hide("*"))
              .attachmentFormatter(Object.class, value -> "[hidden during start-up]"));
    }
  }

  @Override
  public void initialize(ListableBeanFactory unused) {
    installBeans();
  }

  void installBeans() {
    if (installed) {
      return;
    }
    installed = true;
    List<String> packages =
        AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
    Hooks.Builder builder = Hooks.builder().settings(new SpringSettings(environment, packages));
    beans
        .getBeanProvider(ReportCreationHook.class)
        .orderedStream()
        .forEach(builder::reportCreationHook);
    beans
        .getBeanProvider(HooksCustomizer.class)
        .orderedStream()
        .forEach(customizer -> customizer.customize(builder));
    installation.use(builder);
  }

  @Override
  public void close() {
    if (owned) {
      installation.close();
    }
  }
}
