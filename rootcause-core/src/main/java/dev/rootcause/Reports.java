package dev.rootcause;

import dev.rootcause.internal.door.AgentEntrance;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.Failure;
import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.render.Fingerprint;
import dev.rootcause.internal.render.Glyphs;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.tree.Walk;
import dev.rootcause.render.ReportNode;
import dev.rootcause.render.Style;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prints and searches any {@link Throwable}, report or not, and adds context to code that may fail.
 *
 * <pre>{@code
 * try {
 *   Reports.withContext(() -> "Cannot load " + path, () -> Files.readString(path));
 * } catch (Report e) {
 *   System.err.println(Reports.render(e));
 * }
 * }</pre>
 *
 * <p>Printing and searching always end and never throw, however the exception or its attachments
 * behave. Output stays within the configured {@link Limit}s.
 */
@SuppressWarnings("exports")
public final class Reports {
  private Reports() {}

  /**
   * The failure as a tree in plain Unicode, without a final line break. Under the agent it has the
   * values of variables, so keep it out of responses, or use {@link Style#withoutValues}.
   */
  public static String render(@Nullable Throwable failure) {
    return render(failure, Style.UNICODE);
  }

  /** The failure as a tree in the given style, without a final line break. */
  public static String render(@Nullable Throwable failure, Style style) {
    AgentEntrance.open();
    Style chosen = style == null ? Style.UNICODE : style;
    return failure == null
        ? " " + Glyphs.of(chosen).bullet() + " null"
        : Outputs.tree(failure, chosen);
  }

  /**
   * Prints the tree to standard error: in colour on a terminal unless {@code NO_COLOR} is set, and
   * in ASCII if the stream cannot encode the glyphs.
   */
  public static void print(@Nullable Throwable failure) {
    Console.print(style -> render(failure, style));
    if (failure != null) {
      FailureFile.printed(failure);
    }
  }

  /** The messages from the outermost to the root cause, on one line, joined by colons. */
  public static String toLine(@Nullable Throwable failure) {
    return failure == null ? "null" : Outputs.line(failure);
  }

  /** The whole tree as one line of JSON, in the format of {@code docs/report.schema.json}. */
  public static String toJson(@Nullable Throwable failure) {
    return failure == null ? JsonRenderer.minimal(null, "") : OutputDoor.json(failure, Map.of());
  }

  /**
   * Sixteen hexadecimal digits that are the same for repeats of one failure. Messages, values, line
   * numbers, the numbering of lambdas and proxies, recursion depth and hidden frames do not count,
   * so it outlasts a redeployment. The recipe is in {@code docs/incident.md}.
   */
  public static String fingerprint(@Nullable Throwable failure) {
    return failure == null ? Fingerprint.hash("null") : Outputs.fingerprint(failure);
  }

  /** The tree as plain data: everything that a renderer has to print from. */
  public static ReportNode tree(Throwable failure) {
    AgentEntrance.open();
    return Failure.assemble(failure, Request.VIEW).top();
  }

  /** The first of {@link #findAll}, found without visiting the rest. */
  public static <T> Optional<T> find(@Nullable Throwable failure, Class<T> type) {
    return Walk.byType(failure, type, 1).stream().findFirst();
  }

  /**
   * Every exception and attached value of this type in the tree, hidden ones too, nearest the top
   * first. The search passes through plain exceptions, and evaluates lazy attachments.
   */
  public static <T> List<T> findAll(@Nullable Throwable failure, Class<T> type) {
    return Walk.byType(failure, type, Integer.MAX_VALUE);
  }

  /**
   * The value of the attachment with this key, nearest the top of the tree. It is what {@link
   * Attachment#value()} gives, and so is empty for null. The search is that of {@link #findAll}.
   */
  public static Optional<Object> attachment(@Nullable Throwable failure, String key) {
    return Optional.ofNullable(failure == null ? null : Walk.byKey(failure, key));
  }

  /**
   * Returns what {@code body} returns, or throws a report above what it throws. The message is only
   * built on failure. An {@link InterruptedException} sets the interrupt flag again, and an {@link
   * Error} or a cancellation passes untouched.
   */
  public static <T extends @Nullable Object> T withContext(
      Supplier<String> message, ThrowingSupplier<T, ?> body) {
    try {
      return body.get();
    } catch (Exception e) {
      throw Contexts.wrap(message, e);
    }
  }

  /** Works as {@link #withContext(Supplier, ThrowingSupplier)}, for a body with no result. */
  public static void withContext(Supplier<String> message, ThrowingRunnable<?> body) {
    try {
      body.run();
    } catch (Exception e) {
      throw Contexts.wrap(message, e);
    }
  }

  /**
   * Returns a future that completes as {@code future} does, but fails with a report above its
   * failure. The report has the location, spans, MDC and scoped notes of this call, whichever
   * thread completes the future. Cancellation and {@link Error}s pass untouched.
   */
  public static <T extends @Nullable Object> CompletableFuture<T> withContext(
      Supplier<String> message, CompletionStage<T> future) {
    return Contexts.wrap(message, future);
  }
}
