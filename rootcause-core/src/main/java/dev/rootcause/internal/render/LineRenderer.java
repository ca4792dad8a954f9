package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.Set;
import java.util.StringJoiner;

/** Joins the messages of the cause chain on one line. */
public final class LineRenderer {
  /** The message of these is only a name, as is that of the file system's exceptions. */
  private static final Set<String> NAMING =
      Set.of(
          "java.net.UnknownHostException",
          "java.lang.ClassNotFoundException",
          "java.lang.NoClassDefFoundError");

  private LineRenderer() {}

  public static String render(Node root) {
    StringJoiner line = new StringJoiner(": ");
    long others = 0;
    for (Node node = root; node != null && !node.isRepeat(); node = node.cause()) {
      if (!node.echoesCause || node.cause() == null || node.omittedCauses() > 0) {
        line.add(Text.escape(describe(node)));
      }
      if (node.omittedCauses() > 0) {
        line.add("[" + Text.count(node.omittedCauses(), "cause") + " omitted]");
      }
      others += node.otherFailures();
    }
    return others == 0
        ? line.toString()
        : line + " (and " + Text.count(others, "more failure") + ")";
  }

  private static String describe(Node node) {
    String message = node.text();
    if (node.isBareReport()) {
      return String.valueOf(message);
    }
    String type = node.type();
    if (message == null || message.isBlank()) {
      return type;
    }
    return type.startsWith("java.nio.file.") || NAMING.contains(type)
        ? type.substring(type.lastIndexOf('.') + 1) + ": " + message
        : message;
  }
}
