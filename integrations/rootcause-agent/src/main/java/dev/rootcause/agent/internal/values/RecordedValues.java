package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.Recent;
import dev.rootcause.agent.internal.caught.Threads;
import dev.rootcause.agent.internal.caught.Trail;
import dev.rootcause.agent.internal.copies.ExceptionFields;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Caught;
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

  /** A thread that logs an exception again within this time does not repeat its values. */
  private static final long AT_ONCE_MILLIS = 10_000;

  private static final ValueRow LOGGED_BEFORE =
      new ValueRow.Thrown("earlier, and logged before; that entry has its values", "");

  private static final ThreadLocal<@Nullable Boolean> REPEATS = new ThreadLocal<>();

  private static final ThreadLocal<@Nullable Caught> LISTED = new ThreadLocal<>();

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

  /** Runs work that makes one entry, which is to list these exceptions. */
  public static <T> T listing(Caught caught, Supplier<T> work) {
    LISTED.set(caught);
    try {
      return work.get();
    } finally {
      LISTED.set(null);
    }
  }

  @Override
  public Caught caught() {
    return Objects.requireNonNullElse(LISTED.get(), Caught.NONE);
  }

  @Override
  public List<StackTraceElement> passedBy(Throwable stackless) {
    Unlogged unlogged = Unlogged.beingRead();
    Recent recent = Threads.ifAny();
    Trail trail = null;
    if (unlogged != null) {
      trail = unlogged.trailOf(stackless);
    } else if (recent != null) {
      trail = recent.trailOf(stackless, recorder.trace.get());
    }
    return trail == null ? List.of() : trail.frames();
  }

  @Override
  public Answer valuesOf(List<Throwable> exceptions, int unlogged, Request request) {
    Unlogged then = Unlogged.beingRead();
    Origin reader =
        then != null ? then.origin : Origin.here(recorder.trace.get()).at(millis.getAsLong());
    Recent recent = request.has(Request.Part.OBJECTS) ? null : Threads.ifAny();
    List<List<ValueRow>> all = new ArrayList<>();
    int logged = exceptions.size() - unlogged;
    UnloggedText text =
        new UnloggedText(
            exceptions.subList(logged, exceptions.size()), recorder.recordings, this::passedBy);
    int room = MAX_EXCEPTIONS;
    for (Throwable exception : exceptions) {
      boolean isUnlogged = all.size() >= logged;
      Recording recording = recorder.forOutput(exception, !isUnlogged);
      Origin origin = recording == null ? null : recording.origin();
      if (origin != null && origin.isOutside(reader.traceId())) {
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
        boolean isLoggingCall =
            !isUnlogged
                && request.usesUp()
                && request.has(Request.Part.ENTRY)
                && REPEATS.get() == null;
        List<ValueRow> rows = rowsOf(exception, recording, isUnlogged, isLoggingCall, reader);
        if (isUnlogged) {
          text.complete(rows, exception);
        }
        // One such line speaks for the wrappers too.
        boolean isSaid =
            rows.size() == 1
                && isLoggedBefore(rows)
                && all.stream().anyMatch(RecordedValues::isLoggedBefore);
        all.add(isSaid ? List.of() : rows);
      }
      if (recording != null && !isUnlogged) {
        recording.history.shownFor(request);
      }
      if (recent != null && !isUnlogged) {
        recent.shown(exception);
      }
    }
    return new Answer(all, false);
  }

  private List<ValueRow> rowsOf(
      Throwable exception,
      @Nullable Recording recording,
      boolean isUnlogged,
      boolean isLoggingCall,
      Origin reader) {
    List<ValueRow> rows = new ArrayList<>();
    if (recording != null && recording.origin() != null) {
      Recording.Entry last = recording.lastEntry;
      List<ValueRow> ofFirstThrow = recording.first().rows();
      if (isLoggingCall && last != null && isJustBefore(last.origin(), reader)) {
        rows.add(LOGGED_BEFORE);
        // The frames that it has left since.
        if (recording.first().origin.isThisThread()) {
          rows.addAll(ofFirstThrow.subList(last.rows(), ofFirstThrow.size()));
        }
        recording.lastEntry = new Recording.Entry(last.origin(), ofFirstThrow.size());
        return rows;
      }
      if (isLoggingCall) {
        recording.lastEntry = new Recording.Entry(reader, ofFirstThrow.size());
      }
      addFrames(rows, recording, reader);
    }
    ExceptionFields.addTo(rows, exception, !isUnlogged);
    MissingValues.addTo(rows, exception, recording, recorder.recordings.losses);
    return rows;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isLoggedBefore(List<ValueRow> rows) {
    return !rows.isEmpty() && rows.get(0) == LOGGED_BEFORE;
  }

  private static boolean isJustBefore(Origin entry, Origin reader) {
    return entry.isThreadOf(reader)
        && Objects.equals(entry.traceId(), reader.traceId())
        && reader.millis() - entry.millis() < AT_ONCE_MILLIS;
  }

  private static void addFrames(List<ValueRow> rows, Recording recording, Origin reader) {
    OriginLines origins = new OriginLines(rows, recording.history.words(), reader);
    Recording.FromStack read = recording.fromStack;
    if (read != null && !read.rows().isEmpty()) {
      origins.add(read.origin(), false);
      rows.addAll(read.rows());
    }
    for (Unwinding each : recording.unwindings) {
      // Any thread may wait for the same future, but a coroutine is one however often it moves.
      boolean belongs =
          each.again == null || each.origin.isThreadOf(reader) || each.again.mark() == Site.RESUMES;
      if (belongs && !each.origin.isOutside(reader.traceId()) && !each.rows().isEmpty()) {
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
    return Exceptions.chainOf(wrapper).stream().anyMatch(each -> each == logged) ? wrapper : null;
  }
}
