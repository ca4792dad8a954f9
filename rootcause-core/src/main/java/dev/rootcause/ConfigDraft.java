package dev.rootcause;

import dev.rootcause.internal.ByType;
import dev.rootcause.internal.Config;
import dev.rootcause.internal.FrameFilter;
import dev.rootcause.internal.HookRunner;
import dev.rootcause.internal.Limits;
import dev.rootcause.internal.MainClass;
import dev.rootcause.internal.Redactor;
import dev.rootcause.internal.Warnings;
import dev.rootcause.render.Renderer;
import dev.rootcause.spi.Settings;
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
final class ConfigDraft {
  private static final List<String> BACKTRACE_WORDS =
      List.of("leafs", "all", "full", "reverse", "source", "off");

  final List<ReportCreationHook> hooks = new ArrayList<>();
  final Map<String, Boolean> shownFrames = new HashMap<>();
  final Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
  ByType<String> attachmentFormatters = new ByType<>();
  ByType<String> exceptionFormatters = new ByType<>();
  ByType<Iterable<? extends Throwable>> exceptionCauses = new ByType<>();
  Settings settings = Settings.system();
  @Nullable Renderer renderer;
  @Nullable Set<Backtrace> backtrace;
  @Nullable List<Path> sourceRoots;
  @Nullable Redaction redaction;
  @Nullable Boolean logCarrier;

  Config resolve() {
    List<HookRunner> runners = new ArrayList<>();
    for (ReportCreationHook hook : hooks) {
      runners.add(new HookRunner(hook));
    }
    Redactor redactor = redactor();
    return new Config(
        List.copyOf(runners),
        attachmentFormatters,
        exceptionFormatters,
        exceptionCauses,
        renderer,
        backtrace(),
        frameFilter(),
        sourceRoots != null ? sourceRoots : readSourceRoots(),
        new Redaction(redactor),
        redactor,
        new Limits(
            limit(Limit.VALUE_LENGTH),
            limit(Limit.ATTACHMENTS),
            limit(Limit.CHILDREN),
            limit(Limit.DEPTH),
            limit(Limit.OUTPUT_BYTES)),
        logCarrier != null ? logCarrier : settings.isOn("rootcause.log-carrier"),
        limit(Limit.CARRIER_BYTES),
        logs(),
        settings.isOn("rootcause.hints"));
  }

  private Redactor redactor() {
    Redactor inCode =
        redaction != null ? redaction.redactor : Redactor.of(settings.isOn("rootcause.redaction"));
    return inCode.withSettings(
        settings.list("rootcause.allow-keys"),
        settings.list("rootcause.show-keys"),
        settings.list("rootcause.hide-keys"));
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
    for (String name : settings.list("rootcause.hide-frames")) {
      shown.put(name, false);
    }
    for (String name : settings.list("rootcause.show-frames")) {
      shown.put(name, true);
    }
    shown.putAll(shownFrames);
    List<String> application = settings.list("rootcause.application-packages");
    return new FrameFilter(shown, application.isEmpty() ? MainClass.packages() : application);
  }

  private List<Path> readSourceRoots() {
    List<String> names = settings.list("rootcause.source-roots");
    List<Path> roots = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("src/main/java", "src/test/java") : names) {
      try {
        roots.add(Path.of(name));
      } catch (java.nio.file.InvalidPathException e) {
        Warnings.once(name, "rootcause.source-roots: " + name + " is not a path", null);
      }
    }
    return roots;
  }

  private int limit(Limit limit) {
    Integer value = limits.get(limit);
    return value != null ? value : limit.read(settings);
  }
}
