package dev.rootcause.internal.door;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Report;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.internal.tree.Walk;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The private side of reports, and of other exceptions. */
public final class ReportDoor {
  private ReportDoor() {}

  public static String nameOf(Thread thread) {
    return ReportState.nameOf(thread);
  }

  /** Sets who is told of each new report and its message. */
  public static void observe(@Nullable BiConsumer<Report, @Nullable String> observer) {
    ReportAccess.observer = observer;
  }

  /**
   * Returns what can make a report that renders as this one does, without holding on to it.
   *
   * @param onSeen called when the report is first printed, logged or wrapped
   */
  public static Supplier<Report> remainsOf(
      Report report, @Nullable String message, Runnable onSeen) {
    ReportState state = requireNonNull(ReportAccess.stateOf(report));
    String type = report.getClass().getName();
    List<Throwable> children = Throwables.children(report).all();
    List<StackTraceElement> frames = Throwables.frames(report);
    state.onSeen(onSeen);
    return () -> {
      state.standInType = type;
      Report standIn = ReportAccess.get().standIn(message, children, state);
      standIn.setStackTrace(frames.toArray(new StackTraceElement[0]));
      return standIn;
    };
  }

  public static void markSeen(Throwable failure) {
    Walk.from(
        List.of(failure),
        (next, nearest) -> {
          ReportAccess.markSeen(next);
          return Walk.Next.CHILDREN;
        });
  }

  /** Works as {@link Notes#setAside}. Notes that are opened meanwhile are dropped at the end. */
  public static Runnable setNotesAside() {
    return Notes.setAside();
  }

  /** Whether a report among the causes, of whatever class loader, prints something itself. */
  public static boolean hasCarrier(Throwable failure) {
    return Throwables.causes(failure, 32).stream()
        .anyMatch(next -> Throwables.children(next).hasCarrier());
  }

  public static String messageOf(Throwable exception) {
    return Objects.requireNonNullElse(Throwables.message(exception), "");
  }
}
