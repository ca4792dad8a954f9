package dev.rootcause.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.Report;
import dev.rootcause.internal.guard.UserCode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what an exception prints of itself beyond its class name and message. */
final class OwnWords {
  private static final int MAX_PRINTED = 1 << 20;

  /** Frames, and the labels that overrides put around nested exceptions. */
  private static final Pattern NO_NEWS =
      Pattern.compile(
          "|at .*|\\.{3} \\d+ more|\\W+|ComposedException \\d+ :|.*dev\\.rootcause\\.ReportDetails.*|Original Stack Trace:");

  private static final Pattern LABEL = Pattern.compile("^(Caused by|Suppressed): ");

  private static final ClassValue<Boolean> PRINTS_ITSELF =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return overrides(type, PrintWriter.class) || overrides(type, PrintStream.class);
        }
      };

  private OwnWords() {}

  /** What follows the class name in an overridden {@code toString()}, with the message; or null. */
  static @Nullable String description(Throwable throwable, @Nullable String message) {
    String type = throwable.getClass().getName();
    String text = throwable.getClass() == Report.class ? "" : Throwables.text(throwable);
    String rest = text.startsWith(type) ? text.substring(type.length()) : text;
    rest = rest.startsWith(": ") || rest.startsWith("; ") ? rest.substring(2) : rest;
    if (rest.isBlank() || (message != null && message.contains(rest))) {
      return null;
    }
    return message == null || rest.contains(message)
        ? rest.strip()
        : message + " (" + rest.strip() + ")";
  }

  /** The lines of Reactor's traceback. */
  static List<String> checkpoints(Throwable traceback) {
    return news(String.valueOf(Throwables.message(traceback)), "");
  }

  /** The lines of an overridden {@code printStackTrace} that no exception in the tree says. */
  static List<String> printedOnly(Throwable throwable, List<Node> children) {
    Class<?> type = throwable.getClass();
    if (!PRINTS_ITSELF.get(type)) {
      return List.of();
    }
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] more, int from, int length) {
            if (size() > MAX_PRINTED) {
              throw new IllegalStateException("Enough");
            }
            super.write(more, from, length);
          }
        };
    try (PrintStream stream = new PrintStream(bytes, false, UTF_8);
        PrintWriter writer = new PrintWriter(stream, false, UTF_8)) {
      if (overrides(type, PrintWriter.class)) {
        throwable.printStackTrace(writer);
      } else {
        throwable.printStackTrace(stream);
      }
    } catch (Throwable e) {
      UserCode.keepInterrupt(e);
    }
    StringBuilder said = new StringBuilder(Throwables.text(throwable)).append('\n');
    children.forEach(child -> said(child, said));
    return news(bytes.toString(UTF_8), said.toString());
  }

  private static StringBuilder said(Node node, StringBuilder text) {
    text.append(Throwables.text(node.throwable())).append('\n').append(node.remarks);
    node.nodes.forEach(child -> said(child, text));
    return text;
  }

  private static List<String> news(String printed, String said) {
    return printed
        .lines()
        .map(line -> LABEL.matcher(line.strip()).replaceFirst(""))
        .filter(line -> !NO_NEWS.matcher(line).matches())
        .limit(1_000)
        .filter(line -> !said.contains(line))
        .toList();
  }

  private static boolean overrides(Class<?> type, Class<?> target) {
    try {
      Class<?> owner = type.getMethod("printStackTrace", target).getDeclaringClass();
      return owner != Throwable.class && owner != Report.class;
    } catch (NoSuchMethodException | LinkageError e) {
      return false;
    }
  }
}
