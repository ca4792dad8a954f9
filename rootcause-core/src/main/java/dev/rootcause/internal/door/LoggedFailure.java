package dev.rootcause.internal.door;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.LoggingCall;
import dev.rootcause.internal.plugin.Sources;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.text.Json;
import dev.rootcause.render.Style;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an exception at one logging call, fixed as text. Every logger integration is an
 * adapter over this. Nothing here throws, or changes the exception.
 */
public final class LoggedFailure {
  private static final LoggedFailure NOTHING = new LoggedFailure("", null, Map.of(), Map.of());

  /**
   * Under the agent, both it and an adapter may ask about one call, in either order. These hold
   * what the first was told, weakly, for the second.
   */
  private static final ThreadLocal<@Nullable WeakReference<LoggingCall>> FOR_AGENT =
      new ThreadLocal<>();

  private static final ThreadLocal<@Nullable WeakReference<LoggingCall>> FOR_ADAPTER =
      new ThreadLocal<>();

  private static volatile boolean withFields;

  private final String block;
  private final @Nullable String replacement;
  private final Map<Style, String> trees;
  private final Map<String, Object> fields;

  private LoggedFailure(
      String block,
      @Nullable String replacement,
      Map<Style, String> trees,
      Map<String, Object> fields) {
    this.block = block;
    this.replacement = replacement;
    this.trees = trees;
    this.fields = fields;
  }

  /** From now on each capture has {@link #fields}, which text logs need not pay for. */
  public static void requestFields() {
    withFields = true;
  }

  /** Whether {@code rootcause.logs} is {@code off}. */
  public static boolean isOff() {
    return Config.current().logs() == Config.Logs.OFF;
  }

  /** Whether {@code rootcause.logs} is {@code tree}. */
  public static boolean printsTree() {
    return Config.current().logs() == Config.Logs.TREE;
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
      Config config = Config.current();
      LoggingCall call =
          config.agentLogs() && occasion == SpanSource.Occasion.LOGGING
              ? shared(failure, FOR_ADAPTER, FOR_AGENT)
              : new LoggingCall(failure, occasion, withFields);
      Map<Style, String> trees = new HashMap<>();
      styles.forEach(style -> trees.put(style, call.tree(style)));
      return new LoggedFailure(
          config.logs() == Config.Logs.SPANS && !config.agentLogs() ? call.block() : "",
          config.logs() == Config.Logs.TREE ? call.tree(Console.logStyle()) : null,
          trees,
          call.fields());
    } catch (Throwable outOfStackOrMemory) {
      return NOTHING;
    }
  }

  /**
   * For rootcause-agent, which calls it by name from another class loader and may be of another
   * release. The keys are {@code block}, {@code fields}, {@code knowsSpans}, and {@code done} for
   * what to run when the logging call has ended.
   */
  @SuppressWarnings("ReachabilityFenceUsage") // It keeps the call for the adapter until then.
  public static Map<String, Object> captureForAgent(Throwable failure, boolean wantsFields) {
    if (wantsFields) {
      requestFields();
    }
    LoggingCall call = shared(failure, FOR_AGENT, FOR_ADAPTER);
    Runnable done =
        () -> {
          FOR_ADAPTER.remove();
          Reference.reachabilityFence(call);
        };
    return Map.of(
        "block",
        isOff() ? "" : call.block(),
        "fields",
        isOff() ? Map.of() : call.fields(),
        "knowsSpans",
        Sources.askSpans(source -> true) != null,
        "done",
        done);
  }

  private static LoggingCall shared(
      Throwable failure,
      ThreadLocal<@Nullable WeakReference<LoggingCall>> forMe,
      ThreadLocal<@Nullable WeakReference<LoggingCall>> forTheOther) {
    WeakReference<LoggingCall> left = forMe.get();
    LoggingCall call = left == null ? null : left.get();
    forMe.remove();
    if (call == null || !call.isOf(failure)) {
      call = new LoggingCall(failure, SpanSource.Occasion.LOGGING, withFields);
      forTheOther.set(new WeakReference<>(call));
    }
    return call;
  }

  /** The fields of a JSON entry, if they have been {@linkplain #requestFields requested}. */
  public Map<String, Object> fields() {
    return fields;
  }

  /** Puts the fields before the last brace of a JSON object, less those that it has already. */
  public String withFields(String json) {
    int end = json.lastIndexOf('}');
    StringBuilder out = new StringBuilder(json.substring(0, end).stripTrailing());
    int members = out.length();
    fields.forEach(
        (key, value) -> {
          if (!json.contains('"' + key + '"')) {
            Json.member(out, key, value);
          }
        });
    return out.append(json, members, json.length()).toString();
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
