package dev.rootcause.otel;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Hooks;
import dev.rootcause.NewReport;
import dev.rootcause.ReportCreationHook;
import dev.rootcause.otel.internal.CurrentContext;
import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The hook that attaches a {@link SpanTrace} to new reports.
 *
 * <pre>{@code
 * Hooks.builder().reportCreationHook(SpanCollector.create()).install();
 * }</pre>
 */
public final class SpanCollector implements ReportCreationHook {
  /** Which reports get a span trace: the words of {@code ROOTCAUSE_TRACING}. */
  public enum Mode {
    /** Every report. The default. */
    ALL,
    /** Reports with no other report beneath them. */
    LEAFS,
    /** None, and neither {@link SpanTrace#capture} nor plain exceptions show spans. */
    OFF
  }

  private static volatile Map.@Nullable Entry<String, SpanCollector> lastRead;

  private final Mode mode;

  /** Whether only the system's settings gave its mode, so that a framework's hook may stand in. */
  final boolean isUnconfigured;

  private SpanCollector(Mode mode, boolean isUnconfigured) {
    this.mode = mode;
    this.isUnconfigured = isUnconfigured;
  }

  /** Creates a hook whose mode is read from {@code ROOTCAUSE_TRACING}. */
  public static SpanCollector create() {
    return builder().build();
  }

  /** Starts a hook whose mode can be set in code. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public void onCreate(NewReport report) {
    if (mode == Mode.OFF) {
      report.attach(SpanTrace.TURNED_OFF);
    } else if (mode == Mode.ALL || report.isLeaf()) {
      report.attach(TraceCapture.current());
    }
  }

  @Override
  public Runnable propagate(Runnable task) {
    return CurrentContext.wrap(task);
  }

  /** The installed hook has the last word, since code wins over the settings. */
  static boolean isOff() {
    return Hooks.find(SpanCollector.class).orElseGet(SpanCollector::ofSettings).mode == Mode.OFF;
  }

  /** Each log entry asks, and the search for other spellings reads every system property. */
  private static SpanCollector ofSettings() {
    String property = System.getProperty("rootcause.tracing", "");
    Map.Entry<String, SpanCollector> read = lastRead;
    if (read == null || !read.getKey().equals(property)) {
      lastRead = read = Map.entry(property, create());
    }
    return read.getValue();
  }

  /** Configures a {@link SpanCollector}. */
  public static final class Builder {
    private Settings settings = Settings.system();
    private @Nullable Mode mode;

    private Builder() {}

    /** Sets the mode, whatever the settings say. */
    public Builder mode(Mode mode) {
      this.mode = requireNonNull(mode, "mode");
      return this;
    }

    /** Reads {@code rootcause.tracing} from here, in place of {@link Settings#system}. */
    public Builder settings(Settings settings) {
      this.settings = requireNonNull(settings, "settings");
      return this;
    }

    /** Creates the hook. */
    public SpanCollector build() {
      if (mode != null) {
        return new SpanCollector(mode, false);
      }
      Set<String> words = settings.words("rootcause.tracing", List.of("all", "leafs", "off"));
      Mode read = words.contains("leafs") ? Mode.LEAFS : Mode.ALL;
      return new SpanCollector(
          words.contains("off") ? Mode.OFF : read, settings == Settings.system());
    }
  }
}
