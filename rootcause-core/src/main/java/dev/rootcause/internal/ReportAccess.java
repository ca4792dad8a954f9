package dev.rootcause.internal;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Report;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The door to the private parts of {@link Report}, for the renderers and for diagnostics. */
public abstract class ReportAccess {
  private static volatile @Nullable ReportAccess instance;
  private static volatile @Nullable BiConsumer<Report, @Nullable String> observer;

  protected abstract @Nullable ReportState state(Report report);

  protected abstract boolean carries(Throwable throwable);

  protected abstract Report rebuild(
      @Nullable String message, List<Throwable> children, ReportState state);

  protected abstract Config configFromSettings();

  protected abstract Throwable block(String text);

  public static void register(ReportAccess access) {
    instance = access;
  }

  private static ReportAccess get() {
    ReportAccess access = instance;
    if (access == null) {
      try {
        java.lang.invoke.MethodHandles.lookup().ensureInitialized(Report.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError("Report is public", e);
      }
      access = requireNonNull(instance);
    }
    return access;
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

  static boolean isCarrier(Throwable throwable) {
    return get().carries(throwable);
  }

  static Config defaultConfig() {
    return get().configFromSettings();
  }

  /** A report around the state of one that is gone. No hook runs. */
  public static Report standIn(
      @Nullable String message, List<Throwable> children, ReportState state) {
    return get().rebuild(message, children, state);
  }

  /** Sets who is told of each new report and its message, after the hooks have run. */
  public static void observe(@Nullable BiConsumer<Report, @Nullable String> next) {
    observer = next;
  }

  public static void created(Report report, @Nullable String message) {
    BiConsumer<Report, @Nullable String> current = observer;
    if (current != null) {
      current.accept(report, message);
    }
  }

  /** An exception that belongs to no report, and that a logger prints as it does a carrier. */
  public static Throwable blockOf(String text) {
    return get().block(text);
  }
}
