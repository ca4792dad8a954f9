package dev.rootcause.internal.door;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.tree.ReportsAbove;
import dev.rootcause.render.Style;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an exception at one logging call, fixed as text. Every logger integration is an
 * adapter over this. Nothing here throws, or changes the exception.
 */
public final class LoggedFailure {
  private static final LoggedFailure NOTHING = new LoggedFailure("", null, Map.of());

  private final String block;
  private final @Nullable String replacement;
  private final Map<Style, String> trees;

  private LoggedFailure(String block, @Nullable String replacement, Map<Style, String> trees) {
    this.block = block;
    this.replacement = replacement;
    this.trees = trees;
  }

  /** Whether {@code rootcause.logs} is {@code off}. */
  public static boolean isOff() {
    return Config.current().logs() == Config.Logs.OFF;
  }

  /**
   * To be called on the logging thread, and once for each logging call: it uses up what is known of
   * a reused exception.
   *
   * @param styles those that {@link #tree} will be asked for
   */
  public static LoggedFailure capture(Throwable failure, Collection<Style> styles) {
    return read(failure, styles, SpanSource.Occasion.LOGGING);
  }

  /** For a thread other than the logging one, whose own spans and reports say nothing. */
  public static LoggedFailure late(Throwable failure, Collection<Style> styles) {
    return read(failure, styles, SpanSource.Occasion.PRINTING);
  }

  private static LoggedFailure read(
      Throwable failure, Collection<Style> styles, SpanSource.Occasion occasion) {
    try {
      Config.Logs mode = Config.current().logs();
      Throwable top =
          occasion == SpanSource.Occasion.LOGGING ? ReportsAbove.outermost(failure) : failure;
      Outputs outputs = new Outputs(top, occasion);
      Map<Style, String> trees = new HashMap<>();
      styles.forEach(style -> trees.put(style, outputs.tree(style)));
      return new LoggedFailure(
          mode == Config.Logs.SPANS ? outputs.block(failure) : "",
          mode == Config.Logs.TREE ? outputs.tree(Console.logStyle()) : null,
          trees);
    } catch (Throwable outOfStackOrMemory) {
      return NOTHING;
    }
  }

  /** The block, for a logger to print as one more suppressed exception. */
  public @Nullable Throwable block() {
    return block.isEmpty() ? null : ReportAccess.get().block(block);
  }

  /** The block as {@code printStackTrace} would print it, or the empty string. */
  public String blockText() {
    return block.isEmpty() ? "" : "\tSuppressed: " + block() + System.lineSeparator();
  }

  /** What to print in place of the stack trace, under {@code rootcause.logs=tree}. */
  public @Nullable String replacement() {
    return replacement;
  }

  /** The tree in one of the styles that it was captured with. */
  public @Nullable String tree(Style style) {
    return trees.get(style);
  }
}
