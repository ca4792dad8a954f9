package dev.rootcause.internal.render;

import dev.rootcause.render.Style;

/** The decoration of a tree. All but the ellipsis are one column wide. */
public record Glyphs(
    String bullet, String tee, String corner, String bar, String dash, String more) {
  public static final Glyphs UNICODE = new Glyphs("●", "├", "╰", "│", "─", "…");
  static final Glyphs ASCII = new Glyphs("*", "+", "`", "|", "-", "...");

  public static Glyphs of(Style style) {
    return style.isAscii() ? ASCII : UNICODE;
  }
}
