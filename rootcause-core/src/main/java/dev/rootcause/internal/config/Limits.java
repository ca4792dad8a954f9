package dev.rootcause.internal.config;

import org.jspecify.annotations.Nullable;

/**
 * The bounds on one attempt at rendering.
 *
 * @param messageLength like {@code valueLength}, but messages are the last thing to give way
 * @param lines frames in a stack, lines in a section, or items in a list
 */
public record Limits(
    int valueLength,
    int attachments,
    int children,
    int depth,
    int outputBytes,
    int messageLength,
    int lines) {

  /** Sections may exceed the attachment limit by this many. */
  public static final int SPARE_SECTIONS = 4;

  /** The bounds that the user can set. */
  public Limits(int valueLength, int attachments, int children, int depth, int outputBytes) {
    this(valueLength, attachments, children, depth, outputBytes, valueLength, Integer.MAX_VALUE);
  }

  /** These bounds for a smaller output. */
  public Limits within(long bytes) {
    int budget = (int) Math.min(outputBytes, bytes);
    return new Limits(Math.min(valueLength, budget / 2), attachments, children, depth, budget);
  }

  /** This output's size, and no more of anything than a tree that was read within {@code read}. */
  public Limits atMost(Limits read) {
    return new Limits(
        Math.min(valueLength, read.valueLength),
        read.attachments,
        read.children,
        read.depth,
        outputBytes,
        Math.min(messageLength, read.messageLength),
        read.lines);
  }

  /** Whether a node with so many attachments takes one more. Sections are the last to go. */
  public boolean hasRoom(int taken, boolean section) {
    return taken - (section && attachments > 0 ? SPARE_SECTIONS : 0) < attachments;
  }

  /** How many levels above and including the root cause survive when a chain is too deep. */
  public int tail() {
    return Math.min(8, depth / 2);
  }

  /** The bounds to try next when the output was too long, or null if nothing is left to give. */
  public @Nullable Limits tighter() {
    if (lines > 16) {
      int fewer = Math.min(lines / 4, 256);
      return new Limits(
          valueLength, attachments, children, depth, outputBytes, messageLength, fewer);
    }
    Limits next =
        new Limits(
            halve(valueLength, 128),
            halve(attachments, 8),
            halve(children, 1),
            halve(depth, 2),
            outputBytes,
            halve(messageLength, 1_024),
            lines);
    if (next.size() == size()) {
      // Only the outermost error and the root cause are left: their details go, then their length.
      int message = attachments > 0 || lines > 1 ? messageLength : halve(messageLength, 32);
      int value = Math.min(valueLength, message);
      next = new Limits(value, attachments / 2, 1, 2, outputBytes, message, halve(lines, 1));
    }
    return next.size() == size() ? null : next;
  }

  /** Shrinks whenever a bound does. A record's own equals would pin our class loader on Java 17. */
  public long size() {
    return (long) valueLength + attachments + children + depth + messageLength + lines;
  }

  /** The length of a class name or a frame, which is useless when cut short. */
  public int nameLength() {
    return (int) Math.min(Integer.MAX_VALUE, 4L * valueLength);
  }

  private static int halve(int value, int floor) {
    return Math.min(value, Math.max(floor, value / 2));
  }
}
