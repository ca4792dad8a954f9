package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.LibraryNames;
import dev.rootcause.agent.internal.weave.Gaps;
import dev.rootcause.internal.door.values.ValueRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why an exception has no values, or lacks those nearest its throw, and what to do. */
final class MissingValues {
  private static final String TOO_OFTEN =
      ": it is thrown too often; read an earlier or a later entry";

  private final Throwable exception;
  private final Losses losses;
  private final @Nullable Recording recording;

  /** Its way through woven frames, or null if it has passed none. */
  private final @Nullable Unwinding firstThrow;

  /** A wrapper's inner frames only pass its cause on, and that speaks for both. */
  private final boolean isRoot;

  private MissingValues(Throwable exception, @Nullable Recording recording, Losses losses) {
    this.exception = exception;
    this.losses = losses;
    this.recording = recording;
    this.firstThrow = recording == null || !recording.first().hasBegun() ? null : recording.first();
    this.isRoot = Exceptions.causeOf(exception) == null;
  }

  static void addTo(
      List<ValueRow> rows, Throwable exception, @Nullable Recording recording, Losses losses) {
    MissingValues missing = new MissingValues(exception, recording, losses);
    String lack = missing.shortage();
    if (lack != null) {
      rows.add(new ValueRow.Missing("missing" + lack));
    } else if (missing.firstThrow != null || missing.isRoot) {
      missing.addFromItsStack(rows);
    }
  }

  private boolean has(Losses.Kind loss) {
    return losses.has(loss, exception);
  }

  private @Nullable String shortage() {
    if (has(Losses.Kind.HEAP)) {
      return (firstThrow == null ? "" : " in some frames") + ": memory was too short to copy them";
    }
    if (has(Losses.Kind.STACK)) {
      return " in about "
          + losses.skipped(exception)
          + " inner frames: the stack was too full to copy them";
    }
    if (firstThrow == null && has(Losses.Kind.ROOM)) {
      return ": newer exceptions needed the room; log it sooner";
    }
    if (recording == null && has(Losses.Kind.RATE)) {
      return TOO_OFTEN;
    }
    return null;
  }

  private void addFromItsStack(List<ValueRow> rows) {
    StackTraceElement[] stack =
        firstThrow != null ? firstThrow.stack : Exceptions.stackOf(exception);
    String ofWoven = inWovenCode(stack);
    String ofLibrary = isRoot && !wasRead() ? inLibrary(stack) : null;
    if (ofWoven != null) {
      rows.add(new ValueRow.Missing("missing" + ofWoven));
    }
    if (ofLibrary != null) {
      rows.add(new ValueRow.Missing("missing" + ofLibrary));
    }
    if (ofWoven == null && ofLibrary == null && firstThrow == null && !wasRead()) {
      rows.add(new ValueRow.Missing("missing" + withoutWovenFrames(stack)));
    }
  }

  private boolean wasRead() {
    return recording != null && recording.fromStack != null;
  }

  /**
   * Why a frame has none that would have had a stub, or null. A method that could not be woven may
   * lie anywhere before the latest stub. Code that a setting leaves out counts only before the
   * first.
   */
  private @Nullable String inWovenCode(StackTraceElement[] stack) {
    for (int i = 0; i < (firstThrow != null ? firstThrow.latest() : stack.length); i++) {
      String gap = Gaps.reasonFor(stack[i]);
      if (gap != null) {
        return " in " + gap;
      }
      if (!isRoot || (firstThrow != null && i >= firstThrow.first())) {
        continue;
      }
      Authorship code = Authorship.of(stack[i].getClassName());
      if (code == Authorship.EXCLUDED) {
        return " in " + stack[i].getClassName() + ": rootcause.value-packages leaves it out";
      }
      if (code.isWoven()) {
        return null;
      }
    }
    return null;
  }

  /**
   * Why the frames next to the throw were not read from the stack, or null if none is a library's.
   */
  private @Nullable String inLibrary(StackTraceElement[] stack) {
    for (int i = 0; i < stack.length && !Authorship.of(stack[i].getClassName()).isWoven(); i++) {
      Authorship code = Authorship.of(stack[i].getClassName());
      if (code.isReadFromTheStack() && has(Losses.Kind.NOTE)) {
        return " in " + LibraryNames.at(stack, i) + ": newer exceptions needed the room";
      }
      if (code.isReadFromTheStack() && has(Losses.Kind.UNREAD)) {
        return " in " + LibraryNames.at(stack, i) + TOO_OFTEN;
      }
      if (code == Authorship.LIBRARY) {
        return " in "
            + LibraryNames.at(stack, i)
            + ": add that package to rootcause.value-packages";
      }
    }
    return null;
  }

  /** Why it has passed no stub. */
  private String withoutWovenFrames(StackTraceElement[] stack) {
    if (stack.length == 0) {
      return ": it has no stack trace";
    }
    if (exception instanceof AssertionError) {
      return ": a soft assertion does not throw through its test";
    }
    String orLost =
        recording == null && losses.mayHaveForgotten(exception) ? ", or was one of too many" : "";
    return Authorship.of(stack[0].getClassName()).isWoven()
        ? ": it was not thrown where it was made" + orLost
        : ": it has not passed through your code" + orLost;
  }
}
