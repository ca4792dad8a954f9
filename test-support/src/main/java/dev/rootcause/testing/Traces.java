package dev.rootcause.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Stack traces as tests need them. */
public final class Traces {
  private Traces() {}

  /** What {@code printStackTrace} prints. */
  public static String printed(Throwable throwable) {
    StringWriter text = new StringWriter();
    throwable.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  /** Replaces the stack with frames written as {@code shop.Db.query:19}, for golden output. */
  public static <T extends Throwable> T withStack(T throwable, String... frames) {
    throwable.setStackTrace(Stream.of(frames).map(Traces::frame).toArray(StackTraceElement[]::new));
    return throwable;
  }

  private static StackTraceElement frame(String text) {
    int colon = text.indexOf(':');
    int dot = text.lastIndexOf('.');
    String type = text.substring(0, dot);
    String file = type.substring(type.lastIndexOf('.') + 1) + ".java";
    int line = Integer.parseInt(text.substring(colon + 1));
    return new StackTraceElement(type, text.substring(dot + 1, colon), file, line);
  }

  /** Runs the collector until the condition holds, and fails if it never does. */
  public static void collectUntil(BooleanSupplier condition) throws InterruptedException {
    for (int i = 0; !condition.getAsBoolean(); i++) {
      if (i == 200) {
        throw new AssertionError("Still not so after 200 collections");
      }
      System.gc();
      Thread.sleep(10);
    }
  }
}
