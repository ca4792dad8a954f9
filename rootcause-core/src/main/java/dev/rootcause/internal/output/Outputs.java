package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.render.Fingerprint;
import dev.rootcause.internal.render.Glyphs;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.render.KeyValues;
import dev.rootcause.internal.render.LineRenderer;
import dev.rootcause.internal.render.TreeRenderer;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.internal.tree.TreeBuilder;
import dev.rootcause.render.Renderer;
import dev.rootcause.render.Style;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Every output of one failure, and the guarantees that they share: the text fits its budget, user
 * code that renders from inside a rendering cannot recurse, and nothing is thrown.
 */
public final class Outputs {
  private static final int FALLBACK_LENGTH = 200;
  private static final Limits FOR_FINGERPRINT = new Limits(4_096, 128, 1, 100, 256 * 1_024);

  private final Config config = Config.current();
  private final Throwable failure;
  private final Findings findings;

  public Outputs(Throwable failure) {
    this(failure, new Findings(SpanSource.Occasion.PRINTING));
  }

  public Outputs(Throwable failure, Findings findings) {
    this.failure = failure;
    this.findings = findings;
  }

  public Node build(Limits limits) {
    return TreeBuilder.build(failure, limits, findings, TreeBuilder.Extent.WHOLE);
  }

  public String tree(Style style) {
    return UserCode.guarded(
        () -> {
          String custom = UserCode.isNested() ? null : custom(style);
          return custom != null
              ? custom
              : fit(
                  config.limits(),
                  limits -> TreeRenderer.render(build(limits), style, limits, config));
        },
        mayAsk -> " " + Glyphs.of(style).bullet() + " " + summary(mayAsk && style.showsValues()));
  }

  public String line() {
    return UserCode.guarded(
        () -> fit(config.limits(), limits -> LineRenderer.render(build(limits))), this::summary);
  }

  /** Takes further top-level members, as plain data. */
  public String json(Map<String, ?> members) {
    Map<String, Object> extra = new LinkedHashMap<>(members);
    extra.put("fingerprint", fingerprint(failure));
    return UserCode.guarded(
        () ->
            fit(
                config.limits(),
                limits -> JsonRenderer.render(build(limits), extra, limits, config)),
        mayAsk -> JsonRenderer.minimal(summary(false), summary(mayAsk)));
  }

  public String carrier() {
    Limits budget = config.limits().within(config.carrierBytes());
    return UserCode.guarded(
        () ->
            fit(
                budget,
                limits ->
                    BlockRenderer.carrier(
                        TreeBuilder.build(failure, limits, findings, TreeBuilder.Extent.CARRIER),
                        limits,
                        config)),
        mayAsk -> BlockRenderer.FIRST_LINE);
  }

  /** What to add to the stack trace of {@code logged}, this failure or a cause; perhaps nothing. */
  public String block(Throwable logged) {
    Limits budget = config.limits().within(4L * config.carrierBytes());
    Predicate<Node> isLogged = node -> node.standsFor(logged);
    // The logger prints the text of all but the reports above.
    TreeBuilder.Extent extent =
        logged == failure ? TreeBuilder.Extent.SHAPE : TreeBuilder.Extent.WHOLE;
    return UserCode.guarded(
        () ->
            fit(
                budget,
                limits ->
                    BlockRenderer.logEntry(
                        TreeBuilder.build(failure, limits, findings, extent),
                        isLogged,
                        limits,
                        config)),
        mayAsk -> "");
  }

  public Map<String, @Nullable Object> keyValues() {
    return UserCode.guarded(
        () -> KeyValues.of(build(config.limits()), config.limits()), mayAsk -> Map.of());
  }

  /** Of this failure or one of its causes. No limit of the user's may change it. */
  public String fingerprint(Throwable of) {
    return UserCode.guarded(
        () -> {
          Node top =
              TreeBuilder.build(
                  failure,
                  FOR_FINGERPRINT,
                  new Findings(SpanSource.Occasion.NAMING),
                  TreeBuilder.Extent.SHAPE);
          Node node = top;
          while (!node.standsFor(of) && node.cause() != null) {
            node = node.nodes.get(0);
          }
          return Fingerprint.of(node, top, config.frameFilter());
        },
        mayAsk -> Fingerprint.hash(of.getClass().getName()));
  }

  public Map<String, Object> fields(String fingerprint) {
    Limits limits = config.limits();
    return UserCode.guarded(
        () ->
            Fields.of(
                TreeBuilder.build(failure, limits, findings, TreeBuilder.Extent.SHAPE),
                fingerprint,
                limits,
                config.logCarrier()),
        mayAsk -> new HashMap<>(Map.of("rootcause.fingerprint", fingerprint)));
  }

  /** An attempt may stop early once it is past its budget. */
  private static String fit(Limits first, Function<Limits, CharSequence> attempt) {
    for (Limits limits = first; limits != null; limits = limits.tighter()) {
      String text = attempt.apply(limits).toString();
      if (Text.fits(text, limits.outputBytes())) {
        return text;
      }
    }
    throw new IllegalStateException("Nothing fits, so the fallback must do");
  }

  private @Nullable String custom(Style style) {
    Renderer renderer = config.renderer();
    if (renderer == null) {
      return null;
    }
    try {
      String text = renderer.render(build(config.limits()), style);
      int budget = config.limits().outputBytes();
      return Text.fits(text, budget) ? text : Text.cut(text, (budget - FALLBACK_LENGTH) / 3);
    } catch (Throwable e) {
      String name = renderer.getClass().getName();
      Warnings.once(name, "The renderer " + name + " failed. Logged once.", e);
      return null;
    }
  }

  /** The outermost error and the root cause, with next to no stack or memory. */
  private String summary(boolean withMessages) {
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

  private String brief(Throwable throwable) {
    String text = throwable.getClass().getName() + ": " + Throwables.message(throwable);
    return Text.escape(Text.cut(config.scrub(text), FALLBACK_LENGTH));
  }
}
