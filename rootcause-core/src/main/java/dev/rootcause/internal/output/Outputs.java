package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fingerprint;
import dev.rootcause.internal.render.Glyphs;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Pruner;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.render.Renderer;
import dev.rootcause.render.Style;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every output of an exception, and the guarantees that they share: the text fits its budget, user
 * code that renders from inside a rendering cannot recurse, and nothing is thrown.
 */
public final class Outputs {
  private static final int FALLBACK_LENGTH = 200;

  /** The failure that this thread is printing. A JDK type, so that it pins no class loader. */
  private static final ThreadLocal<@Nullable Object[]> PRINTING =
      ThreadLocal.withInitial(() -> new Object[1]);

  private Outputs() {}

  public static String tree(Throwable failure, Style style) {
    return UserCode.guarded(
        () -> {
          // A renderer of the user's may ask for the built-in tree of what it has been given.
          Failure known = UserCode.isNested() ? beingPrinted(failure) : null;
          Request request =
              style.showsValues() ? Request.TREE : Request.TREE.without(Request.Part.VALUES);
          return (known != null ? known : Failure.assemble(failure, request)).tree(style);
        },
        mayAsk ->
            " "
                + Glyphs.of(style).bullet()
                + " "
                + summary(failure, mayAsk && style.showsValues()));
  }

  public static String line(Throwable failure) {
    return UserCode.guarded(
        () -> Failure.assemble(failure, Request.LINE).line(), mayAsk -> summary(failure, mayAsk));
  }

  /** Takes further top-level members, as plain data. */
  public static String json(Throwable failure, Map<String, ?> members) {
    return UserCode.guarded(
        () -> Failure.assemble(failure, Request.JSON).json(members),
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

  private static @Nullable Failure beingPrinted(Throwable exception) {
    return PRINTING.get()[0] instanceof Failure now ? now.part(exception) : null;
  }

  public static String carrier(Throwable report) {
    return UserCode.guarded(
        () -> {
          Failure known = beingPrinted(report);

          return (known != null ? known : Failure.assemble(report, Request.CARRIER)).carrier();
        },
        mayAsk -> BlockRenderer.FIRST_LINE);
  }

  public static Map<String, @Nullable Object> keyValues(Throwable failure) {
    return UserCode.guarded(
        () -> Failure.assemble(failure, Request.TREE.without(Request.Part.VALUES)).keyValues(),
        mayAsk -> Map.of());
  }

  public static String fingerprint(Throwable failure) {
    return UserCode.guarded(
        () -> Failure.assemble(failure, Request.NAME).fingerprint(),
        mayAsk -> Fingerprint.hash(failure.getClass().getName()));
  }

  /** What the user's renderer gives, or null if there is none or it fails. */
  static @Nullable String custom(Failure failure, Style style) {
    Renderer renderer = Config.current().renderer();
    if (renderer == null) {
      return null;
    }
    int budget = Config.current().limits().outputBytes();
    Node root = style.showsValues() ? failure.top() : Pruner.withoutValues(failure.top());
    Runnable printed = printing(failure);
    try {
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
    } finally {
      printed.run();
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
