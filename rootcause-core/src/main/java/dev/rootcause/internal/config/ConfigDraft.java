package dev.rootcause.internal.config;

import dev.rootcause.Backtrace;
import dev.rootcause.Limit;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Tracing;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.secrets.Masks;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.stack.MainClass;
import dev.rootcause.render.Renderer;
import dev.rootcause.spi.Settings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What was set in code, and the rule that fills in the rest from settings and defaults. */
public final class ConfigDraft {
  private static final List<String> BACKTRACE_WORDS =
      List.of("leafs", "all", "full", "reverse", "source", "off");

  private static final LimitRange STEPS = new LimitRange(5, 0, SettingParser.MAX_STEPS);

  public final List<ReportCreationHook> hooks = new ArrayList<>();
  public final Map<String, Boolean> shownFrames = new HashMap<>();
  public final Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
  public ByType<String> attachmentFormatters = new ByType<>();
  public ByType<String> exceptionFormatters = new ByType<>();
  public ByType<Iterable<? extends Throwable>> exceptionCauses = new ByType<>();
  public Settings settings = Settings.system();
  public @Nullable Renderer renderer;
  public @Nullable Set<Backtrace> backtrace;
  public @Nullable List<Path> sourceRoots;
  public @Nullable Redactor redactor;
  public @Nullable Boolean logCarrier;

  /** Adds what a later installation has. Its choices win, but it shows nothing that this hides. */
  ConfigDraft with(ConfigDraft later) {
    List<ReportCreationHook> earlier = List.copyOf(hooks);
    later.hooks.forEach(hook -> add(hook, earlier));
    shownFrames.putAll(later.shownFrames);
    limits.putAll(later.limits);
    attachmentFormatters = attachmentFormatters.withAll(later.attachmentFormatters);
    exceptionFormatters = exceptionFormatters.withAll(later.exceptionFormatters);
    exceptionCauses = exceptionCauses.withAll(later.exceptionCauses);
    settings = firstOf(settings, later.settings);
    renderer = later.renderer != null ? later.renderer : renderer;
    backtrace = later.backtrace != null ? later.backtrace : backtrace;
    sourceRoots = later.sourceRoots != null ? later.sourceRoots : sourceRoots;
    logCarrier = later.logCarrier != null ? later.logCarrier : logCarrier;
    if (later.redactor != null) {
      redactor = redactor == null ? later.redactor : redactor.and(later.redactor);
    }
    return this;
  }

  /** A hook that both have runs once, and so does each kind of ours. */
  private void add(ReportCreationHook hook, List<ReportCreationHook> earlier) {
    for (ReportCreationHook known : earlier) {
      if (known == hook || (known.getClass() == hook.getClass() && isOurs(hook))) {
        Tracing tracing = Sources.tracing();
        // The framework's has read the framework's settings.
        if (tracing == null || !tracing.isUnconfigured(hook)) {
          hooks.replaceAll(each -> each == known ? hook : each);
        }
        return;
      }
    }
    hooks.add(hook);
  }

  private static boolean isOurs(ReportCreationHook hook) {
    return hook.getClass().getName().matches(".*rootcause\\.(MdcHook|otel\\.Span\\w+)");
  }

  private static Settings firstOf(Settings first, Settings second) {
    if (first == Settings.system() || second == Settings.system()) {
      return first == Settings.system() ? second : first;
    }
    return property -> {
      String text = SettingText.find(first, property);
      return text.isEmpty() ? SettingText.find(second, property) : text;
    };
  }

  public Config resolve() {
    Versions.checkOnce();
    // rootcause-agent sets this once it has started, and so after its own copy of core has read it.
    String agent = System.getProperty("rootcause.agent");
    SettingNames.warnOfUnknown(settings, agent != null);
    List<ReportCreationHook> all = new ArrayList<>(hooks);
    Tracing tracing = agent == null ? null : Sources.tracing();
    ReportCreationHook spans = tracing == null ? null : tracing.hook(settings);
    if (spans != null && all.stream().noneMatch(spans.getClass()::isInstance)) {
      all.add(spans);
    }
    return new Config(
        all.stream().map(HookRunner::new).toList(),
        attachmentFormatters,
        exceptionFormatters,
        exceptionCauses,
        renderer,
        backtrace(),
        frameFilter(),
        sourceRoots != null ? sourceRoots : readSourceRoots(),
        redactor(),
        new Limits(
            limit(Limit.VALUE_LENGTH),
            limit(Limit.ATTACHMENTS),
            limit(Limit.CHILDREN),
            limit(Limit.DEPTH),
            limit(Limit.OUTPUT_BYTES)),
        logCarrier != null ? logCarrier : settings.isOn("rootcause.log-carrier"),
        limit(Limit.CARRIER_BYTES),
        logs(),
        settings.isOn("rootcause.hints"),
        new Noise(settings.list("rootcause.omit-keys")),
        steps(),
        settings.words("rootcause.repeats", List.of("full", "fold")).contains("fold"),
        values(),
        settings.isOn("rootcause.banner"),
        !settings.words("rootcause.fields", List.of("typed", "text")).contains("text"),
        settings.isOn("rootcause.caught"),
        file());
  }

  private @Nullable Path file() {
    String name = SettingText.find(settings, "rootcause.file");
    if (name.isEmpty() || SettingParser.isOff(name)) {
      return null;
    }
    try {
      String pid = name.contains("%p") ? String.valueOf(ProcessHandle.current().pid()) : "";
      return Path.of(name.replace("%p", pid)).toAbsolutePath();
    } catch (InvalidPathException e) {
      Warnings.once(name, "rootcause.file: " + name + " is not a path", null);
      return null;
    }
  }

  private Config.ValueMode values() {
    Set<String> words = settings.words("rootcause.values", List.of("on", "masked", "off"));
    if (words.contains("masked") && !words.contains("off")) {
      Masks.prepare();
      return Config.ValueMode.MASKED;
    }
    return words.contains("off")
        ? Config.ValueMode.OFF
        : words.contains("on") ? Config.ValueMode.ON : Config.ValueMode.UNSET;
  }

  private int steps() {
    int steps =
        SettingParser.isOff(SettingText.find(settings, "rootcause.steps"))
            ? 0
            : STEPS.read("rootcause.steps", settings);
    Tracing tracing = steps > STEPS.initial() ? Sources.tracing() : null;
    if (tracing != null) {
      tracing.keepSteps(steps);
    }
    return steps;
  }

  private Redactor redactor() {
    Redactor inCode =
        redactor != null ? redactor : Redactor.of(settings.isOn("rootcause.redaction"));
    return inCode.withSettings(
        KeyPatterns.toShow(settings, "rootcause.allow-keys"),
        KeyPatterns.toShow(settings, "rootcause.show-keys"),
        KeyPatterns.toHide(settings, "rootcause.hide-keys"));
  }

  private Config.Logs logs() {
    Set<String> words = settings.words("rootcause.logs", List.of("spans", "tree", "off", "on"));
    return words.contains("off")
        ? Config.Logs.OFF
        : words.contains("tree") ? Config.Logs.TREE : Config.Logs.SPANS;
  }

  private Set<Backtrace> backtrace() {
    Set<Backtrace> options = EnumSet.noneOf(Backtrace.class);
    if (backtrace != null) {
      options.addAll(backtrace);
    } else {
      for (String word : settings.words("rootcause.backtrace", BACKTRACE_WORDS)) {
        options.add(Backtrace.valueOf(word.toUpperCase(Locale.ROOT)));
      }
    }
    return options;
  }

  private FrameFilter frameFilter() {
    Map<String, Boolean> shown = new HashMap<>();
    for (String name : SettingText.packages(settings, "rootcause.hide-frames")) {
      shown.put(name, false);
    }
    for (String name : SettingText.packages(settings, "rootcause.show-frames")) {
      shown.put(name, true);
    }
    shown.putAll(shownFrames);
    List<String> application = SettingText.packages(settings, "rootcause.application-packages");
    return new FrameFilter(shown, application.isEmpty() ? MainClass.packages() : application);
  }

  private List<Path> readSourceRoots() {
    List<String> names = settings.list("rootcause.source-roots");
    List<Path> roots = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("src/main/java", "src/test/java") : names) {
      try {
        roots.add(Path.of(name));
        List<String> parts = SettingParser.split(name, "[\\s" + File.pathSeparator + "]");
        if (parts.size() > 1 && !Files.isDirectory(Path.of(name))) {
          parts.forEach(part -> roots.add(Path.of(part)));
        }
      } catch (InvalidPathException e) {
        Warnings.once(name, "rootcause.source-roots: " + name + " is not a path", null);
      }
    }
    return roots;
  }

  private int limit(Limit limit) {
    Integer value = limits.get(limit);
    return value != null ? value : LimitRange.of(limit).read(SettingNames.of(limit), settings);
  }
}
