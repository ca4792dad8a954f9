package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.copies.FrameCopier;
import dev.rootcause.agent.internal.copies.ValueCopier;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.ValueRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exception's way out through one stack, and the values of the frames that it has left. Only the
 * thread that began it writes it, and a row never changes.
 */
final class Unwinding {
  private static final int MAX_FRAMES = 20;
  private static final int MAX_REPEATS = 3;
  private static final int MAX_OF_ONE_METHOD = 3;
  private static final int MAX_BYTES = 40_000;

  /** How many frames a woven library may have next to the throw, and next to the application. */
  private static final int INNERMOST = 7;

  private static final int OUTERMOST = 3;

  static final String LIMITS = "the innermost and the application's come first";

  /** The JVM's default limit for a stack trace. */
  private static final int MAX_TRACE = 1_024;

  /** No unwinding takes so long. */
  private static final long FRESH_MILLIS = 10_000;

  /** Nothing tells the rest of a long way out from a second throw on the same thread. */
  private static final ValueRow UNLISTED =
      new ValueRow.Thrown("on or again, through frames that its stack trace may not list", "");

  final Origin origin;
  final StackTraceElement[] stack;

  /** Where it was thrown again, or null if this is its first throw. */
  final @Nullable Site again;

  volatile List<ValueRow> rows = List.of();
  volatile int omitted;

  /** The indices of the first and the latest frame that it has left, or -1. */
  volatile int first = -1;

  volatile int reached = -1;

  private int repeats;
  private int ofLibraries;
  private boolean lost;
  private boolean isMarked;
  private boolean isFresh;
  private int unlisted;

  private final ValueCopier copier = new ValueCopier();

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
      stack[0] = site.frame(stack[0].getFileName());
    }
    return stack;
  }

  /**
   * The index of the frame that the exception is leaving for the first time, or -1.
   *
   * @param held whether the frame has the exception in a variable
   */
  int indexOf(Site site, boolean held) {
    // Such a frame may have had it from another line, and may have been left already.
    boolean hadIt = held || site.mark() == Site.THROWS;
    int from = reached;
    if (hadIt && from >= 0 && site.isIn(stack[from])) {
      return -1;
    }
    for (int i = from + 1; i < stack.length; i++) {
      if ((hadIt || stack[i].getLineNumber() < 0) ? site.isIn(stack[i]) : site.isAt(stack[i])) {
        return i;
      }
    }
    return -1;
  }

  /** Frames have passed uncounted, so no later one can be matched with the stack trace. */
  void loseTrack() {
    first = 0;
    reached = stack.length - 1;
    lost = true;
  }

  /** Whether it may still be on its way, through frames that its stack trace does not list. */
  boolean mayGoOn() {
    if ((++unlisted & 0xff) == 1) {
      isFresh = System.currentTimeMillis() - origin.millis() < FRESH_MILLIS;
    }
    return (lost || stack.length >= MAX_TRACE) && isFresh;
  }

  /** Copies the frame if there is room for it, and returns how many bytes that took. */
  int leave(int index, Site site, Object[] values, int from) {
    first = first < 0 ? index : first;
    reached = index;
    return hasRoomFor(site, index)
        ? copy(stack[index], again == null ? stack.length - 1 - index : -1, site, values, from)
        : 0;
  }

  /** The same for a frame beyond the end of the stack trace, such as the start of a recursion. */
  int leaveUnlisted(Site site, Object[] values, int from) {
    loseTrack();
    return hasRoomFor(site, stack.length)
        ? copy(site.frame(fileOf(site)), -1, site, values, from)
        : 0;
  }

  private @Nullable String fileOf(Site site) {
    for (StackTraceElement frame : stack) {
      if (frame.getClassName().equals(site.type())) {
        return frame.getFileName();
      }
    }
    StackTraceElement[] now = stackFrom(site);
    return now.length == 0 ? null : now[0].getFileName();
  }

  /** A recursion and a library have shares of their own, so that the application's frames fit. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  private boolean hasRoomFor(Site site, int index) {
    int same = 0;
    for (int i = 0; i < rows.size(); i++) {
      same += rows.get(i) instanceof ValueRow.Frame in && site.isIn(in.frame()) ? 1 : 0;
    }
    boolean has = rows.size() < MAX_FRAMES && copier.bytes() < MAX_BYTES;
    if (has && same > 0) {
      has = same < MAX_OF_ONE_METHOD && repeats < MAX_REPEATS && copier.bytes() < MAX_BYTES / 2;
      repeats += has ? 1 : 0;
    } else if (has && !ApplicationCode.isOwn(site.type()) && !isEntryPoint(index)) {
      has = ofLibraries++ < INNERMOST && copier.bytes() < MAX_BYTES / 2;
    }
    omitted += has || site.names().isEmpty() ? 0 : 1;
    return has;
  }

  /** Whether the frame is one of the first that the application has called. */
  private boolean isEntryPoint(int index) {
    for (int i = index + 1; i < Math.min(stack.length, index + 1 + OUTERMOST); i++) {
      if (ApplicationCode.isOwn(stack[i].getClassName())) {
        return true;
      }
    }
    return false;
  }

  private int copy(StackTraceElement frame, int depth, Site site, Object[] values, int from) {
    int before = copier.bytes();
    Object[] variables = new FrameCopier(copier, site, values, from).at(frame);
    if (variables.length > 0) {
      List<ValueRow> more = new ArrayList<>(rows.size() + 2);
      more.addAll(rows);
      if (lost && !isMarked) {
        isMarked = true;
        more.add(UNLISTED);
      }
      more.add(new ValueRow.Frame(frame, depth, variables));
      rows = more;
    }
    return copier.bytes() - before;
  }
}
