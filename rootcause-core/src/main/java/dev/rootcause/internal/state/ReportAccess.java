package dev.rootcause.internal.state;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Report;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The private parts of {@link Report}, for the packages behind it. */
public abstract class ReportAccess {
  private static volatile @Nullable ReportAccess instance;

  /** Told of each new report and its message, after the hooks have run. */
  public static volatile @Nullable BiConsumer<Report, @Nullable String> observer;

  protected abstract @Nullable ReportState state(Report report);

  /** A report around the state of one that is gone. No hook runs. */
  public abstract Report standIn(
      @Nullable String message, List<Throwable> children, ReportState state);

  /** An exception that belongs to no report, and that a logger prints as it does a carrier. */
  public abstract Throwable block(String text);

  public static void register(ReportAccess access) {
    instance = access;
  }

  public static ReportAccess get() {
    if (instance == null) {
      try {
        java.lang.invoke.MethodHandles.lookup().ensureInitialized(Report.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError("Report is public", e);
      }
    }
    return requireNonNull(instance);
  }

  /** Null for a plain exception, and for a report that was made without its constructor. */
  public static @Nullable ReportState stateOf(Throwable throwable) {
    return throwable instanceof Report report ? get().state(report) : null;
  }

  public static void markSeen(Throwable throwable) {
    ReportState state = stateOf(throwable);
    if (state != null) {
      state.markSeen();
    }
  }
}
