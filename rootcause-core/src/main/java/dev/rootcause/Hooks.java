package dev.rootcause;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.ConfigDraft;
import dev.rootcause.internal.config.HookRunner;
import dev.rootcause.internal.config.Installation;
import dev.rootcause.internal.config.LimitRange;
import dev.rootcause.internal.door.AgentEntrance;
import dev.rootcause.internal.door.Rehearsal;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.render.Renderer;
import dev.rootcause.spi.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The process-wide configuration: creation hooks, formatters, the renderer and the settings.
 *
 * <pre>{@code
 * Hooks hooks = Hooks.builder()
 *     .reportCreationHook(MdcHook.create())
 *     .attachmentFormatter(Order.class, order -> "order " + order.id())
 *     .install();
 * }</pre>
 *
 * <p>Reports work with nothing installed. A value set on the builder wins over the system property,
 * which wins over the environment variable.
 */
public final class Hooks implements AutoCloseable {
  private final Installation installation;

  private Hooks(ConfigDraft draft, boolean replace) {
    StackTraceElement[] caller = Frames.creator();
    String location = caller.length == 0 ? "an unknown location" : Frames.format(caller[0]);
    this.installation = Installation.open(draft, location, replace);
    AgentEntrance.open();
    Rehearsal.runIfDue();
    FailureFile.start();
  }

  /** Starts a configuration with no hooks and every setting at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** The first creation hook of this type that is in force. */
  public static <T extends ReportCreationHook> Optional<T> find(Class<T> type) {
    for (HookRunner hook : Config.current().hooks()) {
      if (type.isInstance(hook.hook())) {
        return Optional.of(type.cast(hook.hook()));
      }
    }
    return Optional.empty();
  }

  /**
   * Undoes this installation. If it is in force, the one that it replaced comes back, unless that
   * has been closed too. Closing twice does nothing.
   */
  @Override
  public void close() {
    installation.close();
  }

  /** Collects a configuration. A null or out-of-range argument fails here, at start-up. */
  public static final class Builder {
    private final ConfigDraft draft = new ConfigDraft();

    private Builder() {}

    /** Adds a hook. Hooks run in the order added. */
    public Builder reportCreationHook(ReportCreationHook hook) {
      draft.hooks.add(requireNonNull(hook, "hook"));
      return this;
    }

    /** Gives the text of attached values of this type. The most specific type wins. */
    public <T> Builder attachmentFormatter(Class<T> type, Function<? super T, String> formatter) {
      draft.attachmentFormatters = draft.attachmentFormatters.with(type, formatter);
      return this;
    }

    /** Gives the printed message of exceptions of this type. The most specific type wins. */
    public <T extends Throwable> Builder exceptionFormatter(
        Class<T> type, Function<? super T, String> formatter) {
      draft.exceptionFormatters = draft.exceptionFormatters.with(type, formatter);
      return this;
    }

    /**
     * Gives the causes that exceptions of this type keep outside {@link Throwable#getCause}. They
     * become children in the tree, and searches pass through them. The most specific type wins.
     */
    public <T extends Throwable> Builder exceptionCauses(
        Class<T> type, Function<? super T, ? extends Iterable<? extends Throwable>> causes) {
      draft.exceptionCauses = draft.exceptionCauses.with(type, causes);
      return this;
    }

    /** Replaces the tree that {@link Reports#render} and {@link Reports#print} give. */
    public Builder renderer(Renderer renderer) {
      draft.renderer = requireNonNull(renderer, "renderer");
      return this;
    }

    /** Sets what {@code ROOTCAUSE_BACKTRACE} sets. */
    public Builder backtrace(Backtrace... options) {
      draft.backtrace = Set.copyOf(List.of(options));
      return this;
    }

    /** Folds the frames of these packages or classes too. The longest name that matches wins. */
    public Builder hideFrames(String... packages) {
      List.of(packages).forEach(name -> draft.shownFrames.put(name, false));
      return this;
    }

    /** Prints the frames of these packages or classes, though a shorter name would fold them. */
    public Builder showFrames(String... packages) {
      List.of(packages).forEach(name -> draft.shownFrames.put(name, true));
      return this;
    }

    /**
     * Sets where {@link Backtrace#SOURCE} looks for files, in place of {@code src/main/java} and
     * {@code src/test/java}.
     */
    public Builder sourceRoots(Path... roots) {
      draft.sourceRoots = List.of(roots);
      return this;
    }

    /** Sets which values are hidden as secrets. */
    public Builder redaction(Redaction redaction) {
      draft.redactor = requireNonNull(redaction, "redaction").redactor;
      return this;
    }

    /** Sets one limit. */
    public Builder limit(Limit limit, int value) {
      draft.limits.put(limit, LimitRange.of(limit).check(limit, value));
      return this;
    }

    /** Sets whether new reports add the suppressed exception that shows attachments to loggers. */
    public Builder logCarrier(boolean enabled) {
      draft.logCarrier = enabled;
      return this;
    }

    /** Reads whatever is not set in code from here, in place of {@link Settings#system}. */
    public Builder settings(Settings settings) {
      draft.settings = requireNonNull(settings, "settings");
      return this;
    }

    /**
     * Puts this configuration in force until it is closed. Reports that already exist keep their
     * attachments, and print with the new formatters.
     *
     * <p>Under the Spring Boot starter or the Quarkus module, it is in force beside theirs.
     *
     * @throws IllegalStateException if hooks were installed by hand already, and neither of those
     *     is running; it says where
     */
    public Hooks install() {
      return new Hooks(draft, false);
    }

    /** Works as {@link #install}, but takes over from any hooks that are installed already. */
    public Hooks replace() {
      return new Hooks(draft, true);
    }
  }
}
