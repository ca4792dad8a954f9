package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.Callable;

/** Prints failures as a program does, and gives a test what was printed. */
public final class Entries {
  private Entries() {}

  /** Less the exceptions that were caught before each entry's own. */
  public static String own(String output) {
    return output.replaceAll("(?m)^\t\tat caught .*\n(\t\tat .*\n)*+", "");
  }

  static void print(String title, Callable<?> work) {
    System.out.println("== " + title + "\n" + of(work));
  }

  static String of(Callable<?> work) {
    try {
      return "no failure: " + work.call();
    } catch (Exception e) {
      return of(e);
    }
  }

  static String of(Throwable failure) {
    PrintStream usual = System.err;
    ByteArrayOutputStream entry = new ByteArrayOutputStream();
    System.setErr(new PrintStream(entry, true, UTF_8));
    failure.printStackTrace();
    System.setErr(usual);
    return entry.toString(UTF_8);
  }
}
