package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.copies.ExceptionFields;
import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.ValueSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Gives each exception its own values, and says where they are from. */
public final class RecordedValues implements ValueSource {
  static final int MAX_EXCEPTIONS = 32;
  private static final int MAX_CAUSES = 16;

  private final Recorder recorder;
  private final LongSupplier millis;

  public RecordedValues(Recorder recorder, LongSupplier millis) {
    this.recorder = recorder;
    this.millis = millis;
  }

  @Override
  public Answer valuesOf(List<Throwable> exceptions, Request request) {
    String trace = recorder.trace.get();
    List<List<ValueRow>> all = new ArrayList<>();
    int room = MAX_EXCEPTIONS;
    for (Throwable exception : exceptions) {
      Recording recording = recorder.forOutput(exception);
      List<ValueRow> rows = new ArrayList<>();
      Origin origin = recording == null ? null : recording.origin();
      if (origin != null && origin.isOutside(trace)) {
        rows.add(
            new ValueRow.Thrown(
                "in another trace, " + origin.traceId() + ", so its values are left out", ""));
      } else if (origin != null && room-- <= 0) {
        rows.add(
            new ValueRow.Missing(
                "missing: only " + MAX_EXCEPTIONS + " exceptions of one failure show theirs"));
      } else {
        if (recording != null) {
          addFrames(rows, recording, trace);
        }
        ExceptionFields.addTo(rows, exception);
        MissingValues.addTo(rows, exception, recording, recorder.recordings.losses);
      }
      if (recording != null) {
        recording.shownFor(request);
      }
      all.add(rows);
    }
    return new Answer(all, false);
  }

  private void addFrames(List<ValueRow> rows, Recording recording, @Nullable String trace) {
    OriginLines origins = new OriginLines(rows, recording.history(), millis.getAsLong());
    Recording.FromStack read = recording.fromStack;
    if (read != null && !read.rows().isEmpty()) {
      origins.add(read.origin(), false);
      rows.addAll(read.rows());
    }
    for (Unwinding each : recording.unwindings) {
      // Any thread may wait for the same future, but a coroutine is one however often it moves.
      boolean belongs =
          each.again == null || each.origin.isThisThread() || each.again.mark() == Site.RESUMES;
      if (belongs && !each.origin.isOutside(trace) && !each.rows.isEmpty()) {
        origins.add(each.origin, each.again != null);
        rows.addAll(each.rows);
        if (each.omitted > 0) {
          rows.add(ValueRow.Missing.frames(each.omitted, Unwinding.LIMITS));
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
        || latest.logged
        || !latest.first().origin.isThisThread()
        || latest.first().rows.isEmpty()
        || latest.first().origin.isOutside(recorder.trace.get())) {
      return null;
    }
    Throwable next = wrapper;
    for (int i = 0; next != null && next != logged && i < MAX_CAUSES; i++) {
      next = JdkValues.causeOf(next);
    }
    return next == logged ? wrapper : null;
  }
}
