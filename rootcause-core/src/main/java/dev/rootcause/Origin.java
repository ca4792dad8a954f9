package dev.rootcause;

import dev.rootcause.internal.state.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a report comes to be made.
 *
 * @param isFactory whether one of our methods, not the user, calls the constructor
 * @param stack the report's frames, if the creating thread has no user frame to offer
 * @param notes the scoped notes to attach in place of the creating thread's
 */
record Origin(
    boolean isFactory,
    long omittedChildren,
    @Nullable List<StackTraceElement> stack,
    @Nullable List<Entry> notes) {
  static final Origin CONSTRUCTOR = new Origin(false, 0, null, null);
  static final Origin FACTORY = new Origin(true, 0, null, null);
}
