package dev.rootcause.internal.config;

import dev.rootcause.Backtrace;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.render.Renderer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Everything that is configurable, resolved once. */
public record Config(
    List<HookRunner> hooks,
    ByType<String> attachmentFormatters,
    ByType<String> exceptionFormatters,
    ByType<Iterable<? extends Throwable>> exceptionCauses,
    @Nullable Renderer renderer,
    Set<Backtrace> backtrace,
    FrameFilter frameFilter,
    List<Path> sourceRoots,
    Redactor redactor,
    Limits limits,
    boolean logCarrier,
    int carrierBytes,
    Logs logs,
    boolean hints,
    Noise noise,
    int steps,
    boolean foldsRepeats,
    ValueMode values,
    boolean banner,
    boolean typedFields,
    boolean showsCaught,
    @Nullable Path file) {

  /** The words of {@code rootcause.values}. Its default depends on how the agent was started. */
  public enum ValueMode {
    UNSET,
    ON,
    MASKED,
    OFF
  }

  /** The words of {@code rootcause.logs}. */
  public enum Logs {
    SPANS,
    TREE,
    OFF
  }

  private static final AtomicReference<@Nullable Config> CURRENT = new AtomicReference<>();

  /** The installed configuration, or else the one that the settings give. */
  public static Config current() {
    Config config = CURRENT.get();
    if (config != null) {
      return config;
    }
    Config fromSettings = new ConfigDraft().resolve();
    CURRENT.compareAndSet(null, fromSettings);
    return fromSettings;
  }

  /** With null, the settings are read again on next use. */
  public static void set(@Nullable Config config) {
    CURRENT.set(config);
  }

  /** Hides what has the shape of a secret in free text. Call it before any cut. Never throws. */
  public String scrub(String text) {
    return redactor.scrub(null, text);
  }

  public boolean has(Backtrace option) {
    return backtrace.contains(option);
  }
}
