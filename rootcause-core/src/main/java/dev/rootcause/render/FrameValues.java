package dev.rootcause.render;

import dev.rootcause.internal.tree.RowView;
import java.util.Map;
import java.util.Optional;

/**
 * The variables of one frame, as the agent copied them when the exception left it.
 *
 * <pre>{@code
 * for (FrameValues values : node.values()) {
 *   values.variables().forEach((name, text) -> out.append(name + " = " + text + "\n"));
 * }
 * }</pre>
 */
@SuppressWarnings("exports")
public sealed interface FrameValues permits RowView {
  /**
   * The frame, or empty for the exception's own fields. If it is one of {@link ReportNode#frames},
   * it is the same object, which tells the calls of a recursion apart.
   */
  Optional<StackTraceElement> frame();

  /** Each name with its value as the tree prints it: redacted, cut to length and escaped. */
  Map<String, String> variables();
}
