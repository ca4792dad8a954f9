package dev.rootcause.spring;

import dev.rootcause.spi.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * Reads settings from Spring's environment, with relaxed names, and YAML lists as well as commas.
 */
final class SpringSettings implements Settings {
  private final Binder binder;
  private final List<String> applicationPackages;

  SpringSettings(Environment environment) {
    this(environment, List.of());
  }

  /** With a default for {@code rootcause.application-packages}. */
  SpringSettings(Environment environment, List<String> applicationPackages) {
    this.binder = Binder.get(environment);
    this.applicationPackages = applicationPackages;
  }

  @Override
  public @Nullable String get(String property) {
    var items = binder.bind(property, Bindable.listOf(String.class));
    if (items.isBound()) {
      return String.join(",", items.get());
    }
    return property.equals("rootcause.application-packages")
        ? String.join(",", applicationPackages)
        : null;
  }

  /** Never warns of an unknown word: before logging is set up, that one warning would be lost. */
  boolean isOff(String property) {
    return list(property).stream().anyMatch(word -> word.matches("(?i)off|false"));
  }
}
