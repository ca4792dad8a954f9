package dev.rootcause.render;

import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a tree looks. Start from one of the constants. */
@SuppressWarnings("exports")
public final class Style {
  /** Box-drawing glyphs and no colour. */
  public static final Style UNICODE = new Style(false, false, true);

  /** ASCII in place of the glyphs. Messages and values keep their own characters. */
  public static final Style ASCII = new Style(true, false, true);

  /** Box-drawing glyphs and ANSI colours. */
  public static final Style COLOR = new Style(false, true, true);

  private final boolean ascii;
  private final boolean color;
  private final boolean values;

  private Style(boolean ascii, boolean color, boolean values) {
    this.ascii = ascii;
    this.color = color;
    this.values = values;
  }

  /**
   * Reads a style from comma-separated words, as in a log pattern: {@code ascii} or {@code color},
   * and {@code no-values}. No word gives {@link #UNICODE}, and an unknown one gives a warning.
   */
  public static Style parse(String text) {
    Settings given = property -> text;
    Set<String> words = given.words("style", List.of("unicode", "ascii", "color", "no-values"));
    Style style = words.contains("ascii") ? ASCII : words.contains("color") ? COLOR : UNICODE;
    return words.contains("no-values") ? style.withoutValues() : style;
  }

  /**
   * This style with types, frames and span names alone: no message, attachment, attribute or
   * variable.
   */
  public Style withoutValues() {
    return new Style(ascii, color, false);
  }

  /** Whether decoration is limited to ASCII. */
  public boolean isAscii() {
    return ascii;
  }

  /** Whether ANSI colours are wanted. */
  public boolean isColor() {
    return color;
  }

  /** Whether messages, attachments, attributes and variables may print. */
  public boolean showsValues() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Style that
        && ascii == that.ascii
        && color == that.color
        && values == that.values;
  }

  @Override
  public int hashCode() {
    return Objects.hash(ascii, color, values);
  }

  @Override
  public String toString() {
    return (ascii ? "ASCII" : color ? "COLOR" : "UNICODE") + (values ? "" : " without values");
  }
}
