package dev.rootcause.spi;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** System properties, then environment variables. */
enum SystemSettings implements Settings {
  INSTANCE;

  static String variable(String property) {
    return property.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }

  @Override
  public @Nullable String get(String property) {
    String value = System.getProperty(property);
    return value != null ? value : System.getenv(variable(property));
  }
}
