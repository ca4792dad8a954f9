package dev.rootcause.internal.door;

import dev.rootcause.Reports;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.Failure;
import dev.rootcause.internal.output.Occurrences;
import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.secrets.Variables;
import dev.rootcause.internal.stack.UntrustedPrinters;
import dev.rootcause.internal.text.Text;
import dev.rootcause.render.ReportNode;
import dev.rootcause.render.Style;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Printing as core prints. */
public final class OutputDoor {
  private OutputDoor() {}

  /**
   * Keeps attachments and spans out of the stack traces that matching classes print.
   *
   * @return what undoes it
   */
  public static Runnable withholdCarriersFrom(Predicate<Class<?>> caller) {
    return UntrustedPrinters.add(caller);
  }

  /** Hides what has the shape of a secret in text that has no key. */
  public static String scrub(String text) {
    return Config.current().scrub(text);
  }

  /** Whether a variable of this name would have its text hidden. */
  public static boolean hidesName(String name) {
    return Variables.hidesName(name, Config.current().redactor());
  }

  /** Works as {@link Variables#mentionsSecret}. */
  public static boolean mentionsSecret(String text) {
    return Variables.mentionsSecret(text, Config.current().redactor());
  }

  /** Makes one harmless line. */
  public static String escape(String text) {
    return Text.escape(text);
  }

  /** Such as {@code 3 s} or {@code 12 min}, rounded down. */
  public static String duration(long millis) {
    long seconds = millis / 1_000;
    return seconds < 120
        ? seconds + " s"
        : seconds < 7_200 ? seconds / 60 + " min" : seconds / 3_600 + " h";
  }

  public static int outputBytes() {
    return Config.current().limits().outputBytes();
  }

  /** Prints to standard error in the best style that it can show. Returns false on failure. */
  public static boolean print(Function<Style, String> renderer) {
    return Console.print(renderer);
  }

  /** The JSON report, with further top-level members. */
  public static String json(Throwable failure, Map<String, ?> extra) {
    AgentEntrance.open();
    return Outputs.json(failure, extra);
  }

  /** Works as {@link Reports#tree}, for a reader that shows no values. */
  public static ReportNode attachmentTree(Throwable failure) {
    return Failure.assemble(failure, Request.VIEW.without(Request.Part.VALUES)).top();
  }

  /**
   * The log fields of the spans open on this thread, for an entry whose exception is not at hand.
   */
  public static Map<String, Object> fieldsOfOpenSpans() {
    return Failure.assemble(
            new Throwable(), Request.CARRIER.with(Request.Part.FRAMES, Request.Part.SURROUNDINGS))
        .fields();
  }

  /** Works out what a log entry would have, but counts and prints nothing. */
  public static void rehearse(Throwable madeUp) {
    Failure read = Failure.assemble(madeUp, Request.JSON.without(Request.Part.DATA));
    Failure entry =
        new Failure(read.top(), read.fingerprint(), Occurrences.madeUp(read.fingerprint()), null);
    LoggedFailure.printed(Map.of("block", entry.block(), "fields", entry.fields()))
        .inEntry("{\"exception\":\"\"}", madeUp);
  }
}
