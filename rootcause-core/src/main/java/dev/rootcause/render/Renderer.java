package dev.rootcause.render;

import dev.rootcause.Limit;
import dev.rootcause.Reports;

/**
 * Turns a tree into text, in place of the built-in renderer.
 *
 * <p>Messages and values arrive unescaped. Calling {@link Reports#render} from inside a renderer
 * gives the built-in tree, and so does a renderer that throws.
 */
@FunctionalInterface
public interface Renderer {
  /** Returns the text, which is cut if it exceeds {@link Limit#OUTPUT_BYTES}. */
  String render(ReportNode root, Style style);
}
