package dev.rootcause.spring;

import dev.rootcause.spi.Settings;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * Reads settings from Spring's environment, with relaxed names, and YAML lists as well as commas.
 */
final class SpringSettings implements Settings {
  private final Binder binder;

  SpringSettings(Environment environment) {
    this.binder = Binder.get(environment);
  }

  @Override
  public @Nullable String get(String property) {
    var items = binder.bind(property, Bindable.listOf(String.class));
    return items.isBound() ? String.join(",", items.get()) : null;
  }
}
