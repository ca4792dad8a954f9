package dev.rootcause.internal.render;

import dev.rootcause.Report;
import dev.rootcause.internal.Config;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.Findings;
import dev.rootcause.internal.Limits;
import dev.rootcause.internal.Throwables;
import dev.rootcause.internal.Warnings;
import dev.rootcause.render.Renderer;
import dev.rootcause.render.Style;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into every renderer, and the guarantees that they share: the output fits its budget, user
 * code that renders from inside a rendering cannot recurse, and nothing is thrown.
 */
public final class Rendering {
  /** A formatter or renderer may render once more; beyond that it gets the fallback. */
  private static final int MAX_NESTING = 2;

  private static final int FALLBACK_LENGTH = 200;

  /** How many renderings this thread is inside. A JDK type, so it pins no class loader. */
  private static final ThreadLocal<int[]> NESTING = ThreadLocal.withInitial(() -> new int[1]);

  private Rendering() {}

  /** One try at rendering. It may stop early once it is past {@code limits.outputBytes()}. */
  private interface Attempt {
    CharSequence render(Limits limits, boolean squeezed);
  }

  public static String tree(@Nullable Throwable failure, Style style) {
    return tree(failure, style, Findings.forPrinting());
  }

  public static String tree(@Nullable Throwable failure, Style style, Findings findings) {
    String bullet = " " + Glyphs.of(style).bullet() + " ";
    if (failure == null) {
      return bullet + "null";
    }
    return guarded(
        () -> {
          String custom = NESTING.get()[0] == 1 ? custom(failure, style, findings) : null;
          return custom != null
              ? custom
              : fit(
                  (limits, squeezed) ->
                      TreeRenderer.render(
                          TreeBuilder.build(failure, limits, findings), style, limits, squeezed));
        },
        mayAsk -> bullet + summary(failure, mayAsk && style.showsValues()));
  }

  public static String line(@Nullable Throwable failure) {
    if (failure == null) {
      return "null";
    }
    return guarded(
        () -> fit((limits, squeezed) -> LineRenderer.render(TreeBuilder.build(failure, limits))),
        mayAsk -> summary(failure, mayAsk));
  }

  /** Takes further top-level members, as plain data. */
  public static String json(@Nullable Throwable failure, Map<String, ?> extra) {
    String start = "{\"formatVersion\":" + JsonRenderer.FORMAT_VERSION;
    if (failure == null) {
      return start + ",\"error\":null}";
    }
    return guarded(
        () ->
            fit(
                (limits, squeezed) ->
                    JsonRenderer.render(
                        TreeBuilder.build(failure, limits), extra, limits, squeezed)),
        mayAsk -> {
          StringBuilder out = new StringBuilder(start).append(",\"truncated\":true,\"error\":{");
          Json.member(out, "type", Text.cut(failure.getClass().getName(), FALLBACK_LENGTH));
          Json.member(out, "message", summary(failure, mayAsk));
          return out.append(",\"attachments\":[],\"frames\":[],\"children\":[]}}").toString();
        });
  }

  public static String carrier(Report report) {
    Limits budget = Config.current().limits().within(Config.current().carrierBytes());
    return guarded(
        () ->
            fit(
                budget,
                (limits, squeezed) ->
                    BlockRenderer.carrier(TreeBuilder.buildForCarrier(report, limits), limits)),
        mayAsk -> BlockRenderer.FIRST_LINE);
  }

  /** What to add to the stack trace of {@code logged}, if anything. */
  public static @Nullable String block(Throwable top, Throwable logged, Findings findings) {
    Config config = Config.current();
    Limits budget = config.limits().within(4L * config.carrierBytes());
    Attempt attempt =
        (limits, squeezed) ->
            BlockRenderer.logEntry(
                TreeBuilder.build(top, limits, findings), logged, limits, config.logCarrier());
    String block = guarded(() -> fit(budget, attempt), mayAsk -> "");
    return block.isEmpty() ? null : block;
  }

  public static Map<String, @Nullable Object> keyValues(Throwable failure) {
    Limits limits = Config.current().limits();
    return guarded(
        () -> KeyValues.of(TreeBuilder.build(failure, limits), limits), mayAsk -> Map.of());
  }

  public static String stack(List<StackTraceElement> frames) {
    StringJoiner text = new StringJoiner("\n");
    new StackLines(Style.ASCII, Config.current().limits())
        .of(frames, 0)
        .forEach(l -> text.add(l.plain()));
    return text.toString();
  }

  public static String text(Entry entry) {
    return String.valueOf(data(entry));
  }

  /** The value as bounded data made of JDK types. */
  public static @Nullable Object data(Entry entry) {
    return Rendering.<@Nullable Object>guarded(
        () -> Values.dataOf(entry, Config.current().limits()), mayAsk -> "...");
  }

  public static boolean holdsSecrets(Entry entry) {
    return guarded(() -> Values.holdsSecrets(entry, Config.current().limits()), mayAsk -> true);
  }

  /** The fallback is told whether it may still call user code. */
  private static <T extends @Nullable Object> T guarded(
      Supplier<T> work, Function<Boolean, T> fallback) {
    int[] nesting = NESTING.get();
    if (nesting[0] >= MAX_NESTING) {
      return fallback.apply(false);
    }
    nesting[0]++;
    try {
      return work.get();
    } catch (Throwable outOfStackOrMemory) {
      return fallback.apply(true);
    } finally {
      nesting[0]--;
    }
  }

  private static String fit(Attempt attempt) {
    return fit(Config.current().limits(), attempt);
  }

  private static String fit(Limits first, Attempt attempt) {
    Limits limits = first;
    for (boolean squeezed = false; limits != null; limits = limits.tighter(), squeezed = true) {
      String text = attempt.render(limits, squeezed).toString();
      if (Text.fits(text, limits.outputBytes())) {
        return text;
      }
    }
    throw new IllegalStateException("Nothing fits, so the fallback must do");
  }

  private static @Nullable String custom(Throwable failure, Style style, Findings findings) {
    Config config = Config.current();
    Renderer renderer = config.renderer();
    if (renderer == null) {
      return null;
    }
    try {
      String text = renderer.render(TreeBuilder.build(failure, config.limits(), findings), style);
      int budget = config.limits().outputBytes();
      return Text.fits(text, budget) ? text : Text.cut(text, (budget - FALLBACK_LENGTH) / 3);
    } catch (Throwable e) {
      String name = renderer.getClass().getName();
      Warnings.once(name, "The renderer " + name + " failed. Logged once.", e);
      return null;
    }
  }

  /** The outermost error and the root cause, with next to no stack or memory. */
  private static String summary(Throwable failure, boolean withMessages) {
    if (!withMessages) {
      return Text.escape(Text.cut(failure.getClass().getName(), FALLBACK_LENGTH));
    }
    Throwable root = failure;
    Throwable next = Throwables.cause(failure);
    for (int i = 0; next != null && i < Throwables.MAX_VISITS; i++, next = Throwables.cause(next)) {
      root = next;
    }
    return root == failure ? brief(failure) : brief(failure) + "; root cause: " + brief(root);
  }

  private static String brief(Throwable throwable) {
    String text = throwable.getClass().getName() + ": " + Throwables.message(throwable);
    return Text.escape(Text.cut(Config.current().scrub(text), FALLBACK_LENGTH));
  }
}
