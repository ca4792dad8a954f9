package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.copies.ExceptionFields;
import dev.rootcause.agent.internal.copies.JdkValues;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.OutputDoor;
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
  private static final long RECENT_MILLIS = 1_000;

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
      Recording recording = recorder.recordings.of(exception);
      List<ValueRow> rows = new ArrayList<>();
      boolean wasThrown = recording != null && recording.first().reached >= 0;
      if (recording != null && wasThrown && recording.first().isOutside(trace)) {
        rows.add(
            new ValueRow.Thrown(
                "in another trace, " + recording.first().traceId + ", so its values are left out",
                ""));
      } else if (wasThrown && room-- <= 0) {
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
        recording.logged |= request.usesUp();
        recording.printed |= !request.has(Request.Part.OBJECTS);
      }
      all.add(rows);
    }
    return new Answer(all, false);
  }

  private void addFrames(List<ValueRow> rows, Recording recording, @Nullable String trace) {
    String before =
        recording.logged
            ? ", and logged before"
            : recording.printedEarlier
                ? ", and printed before"
                : recording.repeated ? ", and again since" : "";
    String said = "";
    for (Unwinding each : recording.unwindings) {
      boolean here = each.threadId == Recorder.threadId();
      // Any thread may wait for the same future, but a coroutine is one however often it moves.
      boolean belongs = each.again == null || here || each.again.mark() == Site.RESUMES;
      if (!belongs || each.isOutside(trace) || each.rows.isEmpty()) {
        continue;
      }
      long age = millis.getAsLong() - each.millis;
      String origin =
          (here ? "" : " " + ValueRow.Thrown.ELSEWHERE)
              + (age > RECENT_MILLIS ? " " + OutputDoor.duration(age) + " ago" : "");
      String thread = here ? "" : each.threadName;
      if (!(origin + before + thread).equals(said)) {
        rows.add(
            new ValueRow.Thrown(
                each.again != null
                    ? "again" + (origin.isEmpty() ? " on this thread" : origin) + before
                    : (origin.isEmpty() ? "earlier" : origin.strip())
                        + before
                        + "; the values are from then",
                thread));
      }
      said = origin + before + thread;
      rows.addAll(each.rows);
      if (each.omitted > 0) {
        rows.add(ValueRow.Missing.frames(each.omitted, Unwinding.LIMITS));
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
        || latest.first().threadId != Recorder.threadId()
        || latest.first().rows.isEmpty()
        || latest.first().isOutside(recorder.trace.get())) {
      return null;
    }
    Throwable next = wrapper;
    for (int i = 0; next != null && next != logged && i < MAX_CAUSES; i++) {
      next = JdkValues.causeOf(next);
    }
    return next == logged ? wrapper : null;
  }
}
