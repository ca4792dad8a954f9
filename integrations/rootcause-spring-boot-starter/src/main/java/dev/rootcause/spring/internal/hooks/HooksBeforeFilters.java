package dev.rootcause.spring.internal.hooks;

import jakarta.servlet.ServletContext;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.web.servlet.ServletContextInitializer;

/**
 * A servlet container makes its filters, and all that they depend on, ahead of the other beans.
 * This is the first bean that it asks for once the servlet context exists.
 */
final class HooksBeforeFilters implements ServletContextInitializer {
  HooksBeforeFilters(ObjectProvider<ContextHooks> hooks) {
    hooks.ifAvailable(ContextHooks::installBeans);
  }

  /** To be called before the application's own beans are defined, as they are made in order. */
  static void registerIn(BeanDefinitionRegistry beans) {
    // Code that was generated ahead of time has the definition already.
    if (!AotDetector.useGeneratedArtifacts()) {
      beans.registerBeanDefinition(
          "rootcauseHooksBeforeFilters", new RootBeanDefinition(HooksBeforeFilters.class));
    }
  }

  @Override
  public void onStartup(ServletContext context) {}
}
