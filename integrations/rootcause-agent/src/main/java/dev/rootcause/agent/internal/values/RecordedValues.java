package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.copies.ExceptionFields;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.ValueSource;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each exception its own values, and says where they are from. */
public final class RecordedValues implements ValueSource {
  static final int MAX_EXCEPTIONS = 32;
  private static final int MAX_CAUSES = 16;

  /** A thread that logs an exception again within this time does not repeat its values. */
  private static final long AT_ONCE_MILLIS = 10_000;

  private static final ValueRow LOGGED_BEFORE =
      new ValueRow.Thrown("earlier, and logged before; that entry has its values", "");

  private static final ThreadLocal<@Nullable Boolean> REPEATS = new ThreadLocal<>();

  private final Recorder recorder;
  private final LongSupplier millis;

  public RecordedValues(Recorder recorder, LongSupplier millis) {
    this.recorder = recorder;
    this.millis = millis;
  }

  /** Runs work whose entries have all their values, even if a log has just had them. */
  public static <T> T withRepeats(Supplier<T> work) {
    REPEATS.set(true);
    try {
      return work.get();
    } finally {
      REPEATS.remove();
    }
  }

  @Override
  public Answer valuesOf(List<Throwable> exceptions, Request request) {
    String trace = recorder.trace.get();
    List<List<ValueRow>> all = new ArrayList<>();
    int room = MAX_EXCEPTIONS;
    for (Throwable exception : exceptions) {
      Recording recording = recorder.forOutput(exception);
      Origin origin = recording == null ? null : recording.origin();
      if (origin != null && origin.isOutside(trace)) {
        all.add(
            List.of(
                new ValueRow.Thrown(
                    "in another trace, " + origin.traceId() + ", so its values are left out", "")));
      } else if (origin != null && room-- <= 0) {
        all.add(
            List.of(
                new ValueRow.Missing(
                    "missing: only " + MAX_EXCEPTIONS + " exceptions of one failure show theirs")));
      } else {
        List<ValueRow> rows = rowsOf(exception, recording, request, trace);
        // One such line speaks for the wrappers too.
        boolean isSaid =
            rows.size() == 1
                && isLoggedBefore(rows)
                && all.stream().anyMatch(RecordedValues::isLoggedBefore);
        all.add(isSaid ? List.of() : rows);
      }
      if (recording != null) {
        recording.history.shownFor(request);
      }
    }
    return new Answer(all, false);
  }

  private List<ValueRow> rowsOf(
      Throwable exception, @Nullable Recording recording, Request request, @Nullable String trace) {
    List<ValueRow> rows = new ArrayList<>();
    if (recording != null && recording.origin() != null) {
      boolean isLoggingCall =
          request.usesUp() && request.has(Request.Part.ENTRY) && REPEATS.get() == null;
      Recording.Entry last = recording.lastEntry;
      List<ValueRow> ofFirstThrow = recording.first().rows();
      if (isLoggingCall && last != null && isJustBefore(last.origin(), trace)) {
        rows.add(LOGGED_BEFORE);
        // The frames that it has left since.
        if (recording.first().origin.isThisThread()) {
          rows.addAll(ofFirstThrow.subList(last.rows(), ofFirstThrow.size()));
        }
        recording.lastEntry = new Recording.Entry(last.origin(), ofFirstThrow.size());
        return rows;
      }
      if (isLoggingCall) {
        recording.lastEntry =
            new Recording.Entry(Origin.here(trace).at(millis.getAsLong()), ofFirstThrow.size());
      }
      addFrames(rows, recording, trace);
    }
    ExceptionFields.addTo(rows, exception);
    MissingValues.addTo(rows, exception, recording, recorder.recordings.losses);
    return rows;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isLoggedBefore(List<ValueRow> rows) {
    return !rows.isEmpty() && rows.get(0) == LOGGED_BEFORE;
  }

  private boolean isJustBefore(Origin entry, @Nullable String trace) {
    return entry.isThisThread()
        && Objects.equals(entry.traceId(), trace)
        && millis.getAsLong() - entry.millis() < AT_ONCE_MILLIS;
  }

  private void addFrames(List<ValueRow> rows, Recording recording, @Nullable String trace) {
    OriginLines origins = new OriginLines(rows, recording.history.words(), millis.getAsLong());
    Recording.FromStack read = recording.fromStack;
    if (read != null && !read.rows().isEmpty()) {
      origins.add(read.origin(), false);
      rows.addAll(read.rows());
    }
    for (Unwinding each : recording.unwindings) {
      // Any thread may wait for the same future, but a coroutine is one however often it moves.
      boolean belongs =
          each.again == null || each.origin.isThisThread() || each.again.mark() == Site.RESUMES;
      if (belongs && !each.origin.isOutside(trace) && !each.rows().isEmpty()) {
        origins.add(each.origin, each.again != null);
        rows.addAll(each.rows());
        if (each.omitted() > 0) {
          rows.add(ValueRow.Missing.frames(each.omitted(), FrameRoom.RULE));
        }
      }
    }
  }

  @Override
  public @Nullable Throwable wrapperOf(Throwable logged) {
    Recording latest = recorder.latest();
    Throwable wrapper = latest == null ? null : latest.get();
    if (latest == null
        || wrapper == null
        || wrapper == logged
        || latest.history.isLogged()
        || !latest.first().origin.isThisThread()
        || latest.first().rows().isEmpty()
        || latest.first().origin.isOutside(recorder.trace.get())) {
      return null;
    }
    Throwable next = wrapper;
    for (int i = 0; next != null && next != logged && i < MAX_CAUSES; i++) {
      next = Exceptions.causeOf(next);
    }
    return next == logged ? wrapper : null;
  }
}
