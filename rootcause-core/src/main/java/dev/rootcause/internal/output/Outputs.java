package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.FactSource.Occasion;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fingerprint;
import dev.rootcause.internal.render.Glyphs;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.render.KeyValues;
import dev.rootcause.internal.render.LineRenderer;
import dev.rootcause.internal.render.RecentFingerprints;
import dev.rootcause.internal.render.TreeRenderer;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Pruner;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.internal.tree.TreeBuilder;
import dev.rootcause.internal.tree.TreeBuilder.Extent;
import dev.rootcause.render.Renderer;
import dev.rootcause.render.Style;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Every output of an exception, and the guarantees that they share: the text fits its budget, user
 * code that renders from inside a rendering cannot recurse, and nothing is thrown.
 */
public final class Outputs {
  private static final int FALLBACK_LENGTH = 200;

  /** No limit of the user's may change a fingerprint. */
  private static final Limits FOR_FINGERPRINT = new Limits(4_096, 128, 1, 100, 256 * 1_024);

  /** The failure that this thread is printing. A JDK type, so that it pins no class loader. */
  private static final ThreadLocal<@Nullable Object[]> PRINTING =
      ThreadLocal.withInitial(() -> new Object[1]);

  private Outputs() {}

  public static Node read(Throwable failure, Extent extent) {
    return TreeBuilder.build(failure, new Findings(Occasion.PRINTING, null), extent);
  }

  public static String tree(Throwable failure, Style style) {
    return UserCode.guarded(
        () -> tree(read(failure, Extent.TREE), null, style),
        mayAsk ->
            " "
                + Glyphs.of(style).bullet()
                + " "
                + summary(failure, mayAsk && style.showsValues()));
  }

  static String tree(Node root, TreeRenderer.@Nullable Entry entry, Style style) {
    Config config = Config.current();
    String custom = UserCode.isNested() ? null : custom(root, style, config);
    return custom != null
        ? custom
        : fit(
            root,
            config.limits(),
            (node, at) -> TreeRenderer.render(node, entry, style, at, config));
  }

  public static String line(Throwable failure) {
    Limits limits = Config.current().limits();
    return UserCode.guarded(
        () -> fit(read(failure, Extent.WORDS), limits, (node, at) -> LineRenderer.render(node)),
        mayAsk -> summary(failure, mayAsk));
  }

  /** Takes further top-level members, as plain data. */
  public static String json(Throwable failure, Map<String, ?> members) {
    Config config = Config.current();
    Map<String, Object> extra = new LinkedHashMap<>(members);
    extra.put("fingerprint", fingerprint(failure));
    return UserCode.guarded(
        () ->
            fit(
                read(failure, Extent.JSON),
                config.limits(),
                (node, limits) -> JsonRenderer.render(node, extra, limits, config)),
        mayAsk -> JsonRenderer.minimal(summary(failure, false), summary(failure, mayAsk)));
  }

  /**
   * Until the result is run, this thread's carriers print from {@code failure}. So none calls the
   * user's code under the logger's lock.
   */
  public static Runnable printing(Failure failure) {
    @Nullable Object[] slot = PRINTING.get();
    Object outer = slot[0];
    slot[0] = failure;
    return () -> slot[0] = outer;
  }

  public static String carrier(Throwable report) {
    return UserCode.guarded(
        () -> {
          String known = PRINTING.get()[0] instanceof Failure now ? now.carrier(report) : null;
          return known != null ? known : carrier(read(report, Extent.CARRIER));
        },
        mayAsk -> BlockRenderer.FIRST_LINE);
  }

  static String carrier(Node report) {
    Config config = Config.current();
    return fit(
        report,
        config.limits().within(config.carrierBytes()),
        (node, limits) -> BlockRenderer.carrier(node, limits, config));
  }

  public static Map<String, @Nullable Object> keyValues(Throwable failure) {
    return UserCode.guarded(
        () -> KeyValues.of(read(failure, Extent.TREE), Config.current().limits()),
        mayAsk -> Map.of());
  }

  public static String fingerprint(Throwable failure) {
    return UserCode.guarded(
        () -> fingerprint(failure, failure),
        mayAsk -> Fingerprint.hash(failure.getClass().getName()));
  }

  /** Of one of the tree's causes. The tree serves as it is, unless a limit or spans matter. */
  static String fingerprint(Node top, Throwable of) {
    Node root = top;
    int levels = 1;
    for (Node cause; root.omittedCauses() == 0 && (cause = root.cause()) != null; levels++) {
      root = cause;
    }
    boolean whole =
        root.omittedCauses() + root.omittedChildren() == 0
            && levels < FOR_FINGERPRINT.depth() - FOR_FINGERPRINT.tail();
    return whole && !root.frames().isEmpty() ? hash(top, of) : fingerprint(top.throwable(), of);
  }

  private static String fingerprint(Throwable top, Throwable of) {
    Findings findings = new Findings(Occasion.NAMING, of);
    return hash(TreeBuilder.build(top, findings, Extent.NAME, FOR_FINGERPRINT), of);
  }

  private static String hash(Node top, Throwable of) {
    Node node = top;
    while (!node.standsFor(of) && node.cause() != null) {
      node = node.nodes.get(0);
    }
    return RecentFingerprints.of(node, top, Config.current().frameFilter());
  }

  /** An attempt may stop early once it is past its budget. */
  static String fit(Node whole, Limits first, BiFunction<Node, Limits, CharSequence> attempt) {
    Limits start = whole.limits.size() < first.size() ? first.atMost(whole.limits) : first;
    for (Limits limits = start; limits != null; limits = limits.tighter()) {
      Node node = limits.size() == start.size() ? whole : Pruner.within(whole, limits);
      String text = attempt.apply(node, limits).toString();
      if (Text.fits(text, limits.outputBytes())) {
        return text;
      }
    }
    throw new IllegalStateException("Nothing fits, so the fallback must do");
  }

  private static @Nullable String custom(Node root, Style style, Config config) {
    Renderer renderer = config.renderer();
    if (renderer == null) {
      return null;
    }
    int budget = config.limits().outputBytes();
    return UserCode.<@Nullable String>call(
        () -> {
          String text = renderer.render(root, style);
          return Text.fits(text, budget) ? text : Text.cut(text, (budget - FALLBACK_LENGTH) / 3);
        },
        e -> {
          String name = renderer.getClass().getName();
          Warnings.once(name, "The renderer " + name + " failed. Logged once.", e);
          return null;
        });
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
