package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;

/** What each line of a method uses. */
final class Reads {
  private static final int MAX_PATHS = 12;

  /** Without line numbers, a whole method is one line. */
  private static final int MAX_KNOWN = 256;

  private final Map<Integer, List<String>> byLine = new HashMap<>();

  Reads(AbstractInsnNode[] code, Operands operands) {
    int line = 0;
    int guard = 0;
    List<String> paths = new ArrayList<>();
    byLine.put(line, paths);
    for (int i = 0; i < code.length; i++) {
      if (code[i] instanceof LineNumberNode number) {
        line = number.line;
        byLine.putIfAbsent(line, new ArrayList<>());
        paths = on(line);
      }
      int op = code[i].getOpcode();
      guard = code[i] instanceof JumpInsnNode && op != Opcodes.GOTO ? line : guard;
      // What explains a throw statement is the test before it.
      if (op == Opcodes.ATHROW && guard != line && line - guard < 4) {
        add(paths, on(guard));
      }
      // A statement may have begun some lines above.
      for (int at = 0; op >= 0 && at < operands.stackAt(i).length; at++) {
        add(paths, operands.stackAt(i)[at].sources());
      }
    }
  }

  private static void add(List<String> paths, List<String> more) {
    for (int i = 0; i < more.size() && paths.size() < MAX_KNOWN; i++) {
      if (!paths.contains(more.get(i))) {
        paths.add(more.get(i));
      }
    }
  }

  List<String> on(int line) {
    return byLine.getOrDefault(line, List.of());
  }

  /**
   * The same as a {@link Site} has them: less the paths that others begin with, and with some more.
   */
  String pathsOn(int line, List<String> more) {
    List<String> all = on(line);
    List<String> longest = new ArrayList<>();
    for (int i = 0; i < all.size() && longest.size() < MAX_PATHS; i++) {
      if (!beginsAny(all.get(i), all)) {
        longest.add(all.get(i));
      }
    }
    add(longest, more);
    return String.join(" ", longest);
  }

  private static boolean beginsAny(String path, List<String> all) {
    for (String other : all) {
      if (other.length() > path.length()
          && ".:[".indexOf(other.charAt(path.length())) >= 0
          && other.startsWith(path)) {
        return true;
      }
    }
    return false;
  }
}
