package dev.rootcause.spi;

import dev.rootcause.internal.config.SettingNames;
import dev.rootcause.internal.config.SettingParser;
import dev.rootcause.internal.guard.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** System properties, then environment variables. Of each, the exact name comes first. */
enum SystemSettings implements Settings {
  INSTANCE;

  private record Given(String name, String text, boolean exact) {}

  @Override
  public @Nullable String get(String property) {
    List<Given> all = new ArrayList<>();
    add(all, property, SettingNames.systemProperties(), System::getProperty);
    add(all, SettingParser.variable(property), SettingNames.VARIABLES, System::getenv);
    if (all.isEmpty()) {
      return null;
    }
    Given first = all.get(0);
    for (Given other : all) {
      if (!(first.exact && other.exact) && !other.text.equals(first.text)) {
        String problem = other.name + " is ignored, because " + first.name + " is set too";
        Warnings.once(problem, problem, null);
      }
    }
    return first.text;
  }

  private static void add(
      List<Given> all,
      String exact,
      List<String> names,
      Function<String, @Nullable String> source) {
    for (String name : SettingNames.spellings(exact, names)) {
      String text = SettingParser.unquote(source.apply(name));
      if (!text.isEmpty()) {
        all.add(new Given(name, text, name.equals(exact)));
      }
    }
  }
}
