package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.FrameCopier;
import dev.rootcause.agent.internal.copies.Reach;
import dev.rootcause.agent.internal.copies.ValueCopier;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exception's way out through one stack, and the values of the woven frames that it has left.
 * Only the thread that began it writes it, and a row never changes.
 */
final class Unwinding {
  /** The JVM's default limit for a stack trace. */
  private static final int MAX_TRACE = 1_024;

  /** No unwinding takes so long. */
  private static final long LONGEST_MILLIS = 10_000;

  /** Nothing tells the rest of a long way out from a second throw on the same thread. */
  private static final ValueRow UNLISTED =
      new ValueRow.Thrown("on or again, through frames that its stack trace may not list", "");

  private static final Value NO_LONGER_USED = new Value.Summary("[no longer used]");

  /** How far it has come. */
  private enum Progress {
    /** It has left no frame of its stack, and may never have been thrown there. */
    NOT_BEGUN,
    /** Each frame so far was found in the stack, further out than the one before. */
    IN_ITS_STACK,
    /** Frames have passed that the stack does not list, so no later one can be found in it. */
    BEYOND_ITS_STACK
  }

  final Origin origin;
  final StackTraceElement[] stack;

  /** Where it was thrown again, or null if this is its first throw. */
  final @Nullable Site again;

  private final ValueCopier copier = new ValueCopier();
  private final FrameRoom room = new FrameRoom();
  private volatile Progress progress = Progress.NOT_BEGUN;
  private volatile List<ValueRow> rows = List.of();
  private volatile int omitted;

  /** The indices of the first and the latest frame that it has left. */
  private volatile int first = -1;

  private volatile int latest = -1;

  Unwinding(StackTraceElement[] stack, Origin origin, @Nullable Site again) {
    this.stack = stack;
    this.origin = origin;
    this.again = again;
  }

  /** The stack from the frame of a site that is calling us. */
  static StackTraceElement[] stackFrom(Site site) {
    StackTraceElement[] all = new Throwable().getStackTrace();
    int at = 0;
    while (at < all.length && !site.isIn(all[at])) {
      at++;
    }
    StackTraceElement[] stack = Arrays.copyOfRange(all, at, all.length);
    if (stack.length > 0) {
      stack[0] = site.frame();
    }
    return stack;
  }

  boolean hasBegun() {
    return progress != Progress.NOT_BEGUN;
  }

  List<ValueRow> rows() {
    return rows;
  }

  /** How many frames there was no room for. */
  int omitted() {
    return omitted;
  }

  int first() {
    return first;
  }

  int latest() {
    return latest;
  }

  /** The index of the frame that the exception is leaving for the first time, or -1. */
  int indexOf(Arrival arrival) {
    Site site = arrival.site;
    boolean isAnyLine = arrival.isHeld || site.mark() == Site.THROWS;
    if (isAnyLine && hasBegun() && site.isIn(stack[latest])) {
      return -1;
    }
    for (int i = latest + 1; i < stack.length; i++) {
      if ((isAnyLine || stack[i].getLineNumber() < 0) ? site.isIn(stack[i]) : site.isAt(stack[i])) {
        return i;
      }
    }
    return -1;
  }

  /** Whether it is the very place that the exception left last. */
  boolean hasEndedAt(Site site) {
    return hasBegun() && site.isAt(stack[latest]);
  }

  /** Frames have passed uncounted. */
  void loseTrack() {
    first = 0;
    latest = stack.length - 1;
    progress = Progress.BEYOND_ITS_STACK;
  }

  /** Whether it may still be on its way, through frames that its stack does not list. */
  boolean mayContinuePastItsStack() {
    return (progress == Progress.BEYOND_ITS_STACK || stack.length >= MAX_TRACE)
        && System.currentTimeMillis() - origin.millis() < LONGEST_MILLIS;
  }

  /** Copies the frame if there is room for it, and returns how many bytes that took. */
  int leave(int index, Arrival arrival) {
    if (!hasBegun()) {
      first = index;
    }
    latest = index;
    progress = Progress.IN_ITS_STACK;
    int depth = again == null ? stack.length - 1 - index : -1;
    return hasRoomFor(arrival.site, index) ? copy(stack[index], depth, arrival) : 0;
  }

  /** The same for a frame beyond the end of the stack, such as the start of a recursion. */
  int leaveUnlisted(Arrival arrival) {
    loseTrack();
    return hasRoomFor(arrival.site, stack.length) ? copy(arrival.site.frame(), -1, arrival) : 0;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  private boolean hasRoomFor(Site site, int index) {
    if (site.names().isEmpty() && site.unseen().isEmpty()) {
      return false;
    }
    boolean has = room.take(site, stack, index, copier.bytes());
    omitted += has ? 0 : 1;
    return has;
  }

  @SuppressWarnings("ReferenceEquality")
  private int copy(StackTraceElement frame, int depth, Arrival arrival) {
    int before = copier.bytes();
    Site site = arrival.site;
    Authorship author = Authorship.of(site.type());
    FrameCopier copy =
        new FrameCopier(
            copier, FrameCopier.Detail.WOVEN, author.isApplications() ? Reach.ALL : Reach.LIBRARY);
    List<Variable> variables = copy.copy(site.type(), site.usesAt(frame), arrival.variables());
    site.unseen().forEach(name -> variables.add(Variable.of(name, NO_LONGER_USED)));
    if (!variables.isEmpty()) {
      List<ValueRow> more = new ArrayList<>(rows);
      if (progress == Progress.BEYOND_ITS_STACK
          && more.stream().noneMatch(row -> row == UNLISTED)) {
        more.add(UNLISTED);
      }
      more.add(
          new ValueRow.Frame(frame, depth, author.rank(), variables, site.more() + copy.omitted()));
      rows = more;
    }
    return copier.bytes() - before;
  }
}
