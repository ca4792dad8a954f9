package shop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.Reports;
import dev.rootcause.diagnostics.CrashReporter;
import dev.rootcause.render.ReportNode;
import dev.rootcause.render.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts each {@link Fault} to each logger, and to each {@link Printer} of the library's. */
public final class Faults {
  private Faults() {}

  /** The outputs that are no log. Each writes a file for each entry. */
  public enum Printer {
    PRINT,
    RENDER,
    RENDERER,
    JSON,
    CRASH_REPORT,
    CRASH_FILE,
    /** All that must have no values. */
    PRIVATE;

    String print(Throwable failure) throws IOException {
      return switch (this) {
        case PRINT -> standardError(() -> Reports.print(failure));
        case RENDER -> Reports.render(failure);
        case RENDERER -> walk(Reports.tree(failure));
        case JSON -> Reports.toJson(failure);
        case CRASH_REPORT -> crash(failure);
        case CRASH_FILE ->
            Files.readString(Path.of(crash(failure).replaceFirst("(?s).* is in ", "").strip()));
        case PRIVATE -> {
          StringWriter carriers = new StringWriter();
          failure.printStackTrace(new PrintWriter(carriers));
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(failure);
          }
          yield String.join(
              "\n",
              failure.getMessage(),
              failure.toString(),
              Reports.toLine(failure),
              carriers.toString(),
              Reports.render(failure, Style.UNICODE.withoutValues()),
              bytes.toString(ISO_8859_1));
        }
      };
    }

    private static String walk(ReportNode node) {
      StringBuilder text = new StringBuilder().append(node.attachments()).append(node.valueNotes());
      node.values().forEach(values -> text.append(values.variables()));
      node.children().forEach(child -> text.append(walk(child)));
      return text.toString();
    }

    private static String crash(Throwable failure) {
      try (CrashReporter reporter =
          CrashReporter.builder().directory(Application.file("crashes")).install()) {
        return standardError(
            () ->
                Thread.getDefaultUncaughtExceptionHandler()
                    .uncaughtException(Thread.currentThread(), failure));
      }
    }

    private static String standardError(Runnable work) {
      PrintStream own = System.err;
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      System.setErr(new PrintStream(bytes, true, UTF_8));
      try {
        work.run();
      } finally {
        System.setErr(own);
      }
      return bytes.toString(UTF_8);
    }

    public String file(Fault fault, int entry) {
      return this + "-" + fault + "-" + entry;
    }
  }

  public static void run() throws Exception {
    Application app = new Application();
    for (Fault fault : Fault.values()) {
      for (String logger : app.outputs) {
        fault.happen(
            app.tracing,
            (failure, entry) -> app.logging.error(logger, "entry " + fault + " " + entry, failure));
      }
      for (Printer printer : Printer.values()) {
        fault.happen(
            app.tracing,
            (failure, entry) ->
                Files.writeString(
                    Application.file(printer.file(fault, entry)), printer.print(failure)));
      }
    }
    app.stop();
  }
}
