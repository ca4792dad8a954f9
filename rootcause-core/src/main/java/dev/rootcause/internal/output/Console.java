package dev.rootcause.internal.output;

import dev.rootcause.internal.render.Glyphs;
import dev.rootcause.internal.text.Text;
import dev.rootcause.render.Style;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Prints to standard error in the best style that it can show. */
public final class Console {
  private Console() {}

  /**
   * Prints the text that {@code renderer} gives for that style, in one write. Returns false on
   * failure.
   */
  public static boolean print(Function<Style, String> renderer) {
    try {
      PrintStream err = System.err;
      CharsetEncoder encoder = charsetOf(err).newEncoder();
      Glyphs glyphs = Glyphs.UNICODE;
      boolean unicode = encoder.canEncode(glyphs.bullet() + glyphs.corner() + glyphs.more());
      Style style = !unicode ? Style.ASCII : wantsColor() ? Style.COLOR : Style.UNICODE;
      err.println(encodable(renderer.apply(style), encoder));
      err.flush();
      return true;
    } catch (Throwable streamFailed) {
      return false;
    }
  }

  /** Loggers that are told no encoding use the default one. */
  public static Style logStyle() {
    return Charset.defaultCharset().name().startsWith("UTF-") ? Style.UNICODE : Style.ASCII;
  }

  /** Escapes what the stream would turn into a question mark. */
  private static String encodable(String text, CharsetEncoder encoder) {
    if (encoder.canEncode(text)) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(encoder.canEncode(c) ? String.valueOf(c) : Text.unicodeEscape(c));
    }
    return out.toString();
  }

  private static Charset charsetOf(PrintStream stream) {
    try {
      return (Charset) PrintStream.class.getMethod("charset").invoke(stream);
    } catch (ReflectiveOperationException java17) {
      String name = System.getProperty("sun.stderr.encoding");
      return name != null && Charset.isSupported(name)
          ? Charset.forName(name)
          : Charset.defaultCharset();
    }
  }

  private static boolean wantsColor() {
    String noColor = System.getenv("NO_COLOR");
    return (noColor == null || noColor.isEmpty())
        && !"dumb".equals(System.getenv("TERM"))
        && isTerminal();
  }

  private static boolean isTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | RuntimeException notLinux) {
      return hasConsole();
    }
  }

  /** This asks about standard input and output, which is the nearest that the JDK offers. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 to 21, and again from 25.
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
