package dev.rootcause.internal.render;

import dev.rootcause.render.Style;

/** What a piece of text is, and the colour that it gets on a terminal. */
enum Ink {
  PLAIN(""),
  ERROR("\u001b[1;31m"),
  MESSAGE("\u001b[1m"),
  TITLE("\u001b[36m"),
  ADVICE("\u001b[33m"),
  SOURCE("\u001b[32m"),
  VALUES("\u001b[35m"),
  FAINT("\u001b[2m");

  private final String code;

  Ink(String code) {
    this.code = code;
  }

  void paint(StringBuilder out, String text, Style style) {
    if (this == PLAIN || !style.isColor() || text.isBlank()) {
      out.append(text);
    } else {
      out.append(code).append(text).append("\u001b[0m");
    }
  }
}
