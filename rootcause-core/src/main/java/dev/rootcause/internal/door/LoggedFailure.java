package dev.rootcause.internal.door;

import dev.rootcause.internal.Config;
import dev.rootcause.internal.Findings;
import dev.rootcause.internal.ReportAccess;
import dev.rootcause.internal.ReportsAbove;
import dev.rootcause.internal.render.Console;
import dev.rootcause.internal.render.Rendering;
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
  private static final LoggedFailure NOTHING = new LoggedFailure(null, null, Map.of());

  private final @Nullable String block;
  private final @Nullable String replacement;
  private final Map<Style, String> trees;

  private LoggedFailure(
      @Nullable String block, @Nullable String replacement, Map<Style, String> trees) {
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
      Findings findings = new Findings(occasion);
      Throwable top =
          occasion == SpanSource.Occasion.LOGGING ? ReportsAbove.outermost(failure) : failure;
      Map<Style, String> trees = new HashMap<>();
      for (Style style : styles) {
        trees.put(style, Rendering.tree(top, style, findings));
      }
      return new LoggedFailure(
          mode == Config.Logs.SPANS ? Rendering.block(top, failure, findings) : null,
          mode == Config.Logs.TREE ? Rendering.tree(top, Console.logStyle(), findings) : null,
          trees);
    } catch (Throwable outOfStackOrMemory) {
      return NOTHING;
    }
  }

  /** The block, for a logger to print as one more suppressed exception. */
  public @Nullable Throwable block() {
    return block == null ? null : ReportAccess.blockOf(block);
  }

  /** The block as {@code printStackTrace} would print it, or the empty string. */
  public String blockText() {
    return block == null ? "" : "\tSuppressed: " + block() + System.lineSeparator();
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
