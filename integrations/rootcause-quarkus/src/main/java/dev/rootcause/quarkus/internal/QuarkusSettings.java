package dev.rootcause.quarkus.internal;

import dev.rootcause.spi.Settings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.config.ConfigValue;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings from Quarkus's configuration, with YAML lists as well as commas. It lists the
 * names that are set, so that core can find other spellings and warn of unknown ones.
 */
final class QuarkusSettings implements Settings, Iterable<String> {
  /** System properties rank above it, and files below. */
  private static final int ENVIRONMENT_ORDINAL = 300;

  private final Config config;

  QuarkusSettings() {
    this(ConfigProvider.getConfig());
  }

  QuarkusSettings(Config config) {
    this.config = config;
  }

  @Override
  public @Nullable String get(String property) {
    ConfigValue value = config.getConfigValue(property);
    if (!isEmpty(value.getValue())) {
      return value.getValue();
    }
    // Scripts leave a property or variable empty by accident. In a file, that clears the setting.
    if (value.getValue() != null && value.getSourceOrdinal() < ENVIRONMENT_ORDINAL) {
      return "";
    }
    for (ConfigSource source : config.getConfigSources()) {
      if (value.getValue() != null && !isEmpty(source.getValue(property))) {
        return source.getValue(property);
      }
    }
    List<String> items = new ArrayList<>();
    for (String item;
        (item = config.getConfigValue(property + "[" + items.size() + "]").getValue()) != null; ) {
      items.add(item);
    }
    return items.isEmpty() ? null : String.join(",", items);
  }

  private static boolean isEmpty(@Nullable String text) {
    return text == null || text.matches("[\\s\"']*");
  }

  @Override
  public Iterator<String> iterator() {
    return config.getPropertyNames().iterator();
  }
}
