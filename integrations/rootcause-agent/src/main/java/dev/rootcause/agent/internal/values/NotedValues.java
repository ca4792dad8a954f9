package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.LibraryValues;
import dev.rootcause.agent.internal.live.NotedStack;
import dev.rootcause.agent.internal.live.Secrecy;
import dev.rootcause.agent.internal.live.StackReader;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The values of frames that have no stubs. They are noted as an exception is made, and copied when
 * it, or a wrapper of it, reaches woven code or an output.
 */
final class NotedValues {
  private final Notes notes;
  private final Recordings recordings;
  private final Budget budget;
  private final Supplier<@Nullable String> trace;

  NotedValues(int slots, Recordings recordings, Budget budget, Supplier<@Nullable String> trace) {
    this.notes = new Notes(slots, recordings.losses);
    this.recordings = recordings;
    this.budget = budget;
    this.trace = trace;
  }

  /** Runs inside the exception's constructor. */
  void note(Throwable exception, StackReader reader, Budget.Grant grant, @Nullable String traceId) {
    NotedStack stack = reader.read(exception, grant.walksFar());
    if (stack != null) {
      budget.spend(grant, stack.bytes());
      notes.add(new Notes.Note(exception, stack, Origin.here(traceId), grant));
    }
  }

  /** Why the exception was noted, or null if no stack of it waits to be copied. */
  Budget.@Nullable Grant grantOf(Throwable exception) {
    Notes.Note note = notes.of(exception);
    return note == null ? null : note.grant;
  }

  /**
   * Copies what was noted of an exception and its causes. Returns whether any of them was noted.
   *
   * @param arrival the stub that it has reached, or null for an output
   */
  boolean copy(Throwable exception, @Nullable Site arrival) {
    return copy(exception, arrival, Exceptions.MAX_CAUSES);
  }

  private boolean copy(Throwable exception, @Nullable Site arrival, int causesLeft) {
    Notes.Note note = notes.of(exception);
    NotedStack held = note == null ? null : note.stack.held();
    Throwable cause = causesLeft == 0 ? null : Exceptions.causeOf(exception);
    // A wrapper's frames are nearly always among those of its cause, which speaks for both.
    boolean causeWasNoted = cause != null && copy(cause, null, causesLeft - 1);
    if (note == null || held == null) {
      Recording known = recordings.of(exception);
      return causeWasNoted || (known != null && known.fromStack != null);
    }
    boolean isHere = note.origin.isThisThread();
    Origin origin =
        isHere && note.origin.traceId() == null ? note.origin.inTrace(trace.get()) : note.origin;
    Recording recording = recordings.of(exception);
    if (recording == null) {
      recording =
          recordings.add(
              exception, new Unwinding(Exceptions.stackOf(exception), origin, null), note.grant);
      budget.spend(note.grant, Recordings.bytesOf(recording.first()));
    }
    if (causeWasNoted) {
      recording.fromStack = new Recording.FromStack(origin, List.of(), Secrecy.USUAL);
    } else {
      recording.fromStack = read(exception, held, isHere ? arrival : null, recording, origin);
    }
    notes.remove(note);
    return true;
  }

  /** A fault in here must not cost the woven frame that is waiting its values. */
  private Recording.FromStack read(
      Throwable exception,
      NotedStack held,
      @Nullable Site arrival,
      Recording recording,
      Origin origin) {
    try {
      LibraryValues values = new LibraryValues(exception, held, arrival);
      budget.spend(recording.grant, values.bytes());
      recordings.grow(recording, values.bytes());
      return new Recording.FromStack(origin, values.rows(), values.secrecy());
    } catch (RuntimeException | LinkageError e) {
      ValueRow reason =
          new ValueRow.Missing(
              "missing in its inner frames: reading them failed with " + e.getClass().getName());
      return new Recording.FromStack(origin, List.of(reason), Secrecy.UNKNOWN);
    }
  }
}
