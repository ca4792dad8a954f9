package dev.rootcause.spring.internal.settings;

import static org.springframework.core.env.StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
import static org.springframework.core.env.StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME;

import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.spi.Settings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/**
 * Reads settings from Spring's environment, with relaxed names, and YAML lists as well as commas.
 * It lists the names that are set, so that core can find other spellings and warn of unknown ones.
 */
public final class SpringSettings implements Settings, Iterable<String> {
  /** Scripts leave these empty by accident. In a file, an empty value clears another file's. */
  private static final Set<String> LAUNCH_SOURCES =
      Set.of(
          CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME,
          SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME,
          SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);

  private final Environment environment;
  private final List<String> applicationPackages;

  public SpringSettings(Environment environment) {
    this(environment, List.of());
  }

  /** With a default for {@code rootcause.application-packages}. */
  public SpringSettings(Environment environment, List<String> applicationPackages) {
    this.environment = environment;
    this.applicationPackages = applicationPackages;
  }

  @Override
  public @Nullable String get(String property) {
    String text = bound(ConfigurationPropertyName.adapt(property, '.'));
    if (text != null || !property.equals("rootcause.application-packages")) {
      return text;
    }
    // The default would keep core from trying the one spelling that Spring does not.
    String dotted = get(property.replace('-', '.'));
    return dotted != null ? dotted : String.join(",", applicationPackages);
  }

  private @Nullable String bound(ConfigurationPropertyName name) {
    var placeholders = new PropertySourcesPlaceholdersResolver(environment);
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      var items =
          new Binder(List.of(source), placeholders).bind(name, Bindable.listOf(String.class));
      if (items.isBound()) {
        String text = String.join(",", items.get());
        if (!text.matches("[\\s\"']*")
            || !(source.getUnderlyingSource() instanceof PropertySource<?> from
                && LAUNCH_SOURCES.contains(from.getName()))) {
          return text;
        }
      }
    }
    return null;
  }

  @Override
  public Iterator<String> iterator() {
    List<String> names = new ArrayList<>();
    for (PropertySource<?> source : ((ConfigurableEnvironment) environment).getPropertySources()) {
      if (source instanceof EnumerablePropertySource<?> listed) {
        names.addAll(List.of(listed.getPropertyNames()));
      }
    }
    return names.iterator();
  }

  /** Never warns of an unknown word: before logging is set up, that one warning would be lost. */
  public boolean isOff(String property) {
    return list(property).stream().anyMatch(SettingsDoor::isOff);
  }
}
