package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Pruner;
import java.util.function.BiFunction;

/** Renders a tree again under tighter limits, until the text fits its budget. */
final class Fitting {
  private Fitting() {}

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
}
