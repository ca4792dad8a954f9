package dev.rootcause.internal.config;

import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a setting in a {@link Settings}, and warns of what {@link SettingParser} cannot read. */
public final class SettingText {
  private static final Pattern NO_NAME = Pattern.compile("^\\.|\\.\\.|[/\\\\*?:=(){}\\[\\]]");

  private SettingText() {}

  /** The text under any spelling of the name. It is empty if the setting is not set. */
  static String find(Settings source, String property) {
    String given = source.get(property);
    String text = SettingParser.unquote(given);
    // A framework has weighed its sources already, and one file may clear what another set.
    if (!text.isEmpty() || (given != null && source instanceof Iterable)) {
      return text;
    }
    List<String> names = SettingNames.spellings(source, property);
    text = SettingParser.first(source::get, names.subList(1, names.size()));
    // One that merges properties and variables, as the agent's does, lets an empty property win.
    boolean shadowed =
        text.isEmpty() && given != null && given.equals(System.getProperty(property));
    return shadowed ? SettingParser.unquote(Settings.system().get(property)) : text;
  }

  /** The items, with any spaces inside them. */
  static List<String> phrases(Settings source, String property) {
    return SettingParser.split(
        find(source, property), SettingNames.isOurs(property) ? SettingParser.SEPARATOR : ",");
  }

  public static List<String> list(Settings source, String property) {
    return SettingNames.isOurs(property) && !property.equals("rootcause.source-roots")
        ? SettingParser.split(
            find(source, property), SettingParser.SEPARATOR + "|" + SettingParser.SPACE)
        : phrases(source, property);
  }

  /** Names of packages or classes, less a last {@code .*}. One that can match nothing is told. */
  public static List<String> packages(Settings source, String property) {
    return source.list(property).stream().map(item -> packageIn(item, property)).toList();
  }

  /** The same, where an item may also be {@code *}, or start with a minus. */
  public static List<String> choices(Settings source, String property) {
    return source.list(property).stream()
        .map(item -> item.matches("-?\\*") ? item : packageIn(item, property))
        .toList();
  }

  private static String packageIn(String item, String property) {
    String name = FrameFilter.bare(item);
    if (name.isEmpty() || NO_NAME.matcher(name).find()) {
      String problem =
          "\"" + item + "\" in " + SettingParser.named(property) + " is no package or class";
      Warnings.once(problem, problem + ". Write it as in com.example.shop", null);
    }
    return name;
  }

  public static Set<String> words(Settings source, String property, List<String> known) {
    return SettingParser.words(
        property, find(source, property), known, problem -> Warnings.once(problem, problem, null));
  }
}
