package dev.rootcause.agent.internal.weave;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds what a statement calls the texts that it handles: their variables, fields and getters, and
 * constants such as the one in {@code getenv("DB_PASSWORD")}.
 */
final class TextNames {
  private static final int MAX_NAME = 64;
  private static final Set<String> TEXT =
      Set.of("Ljava/lang/String;", "Ljava/lang/CharSequence;", "[C", "[B");

  private TextNames() {}

  static boolean isText(Type type) {
    return TEXT.contains(type.getDescriptor());
  }

  static List<String> on(int line, AbstractInsnNode[] code, Operands operands) {
    Set<String> names = new LinkedHashSet<>();
    int current = 0;
    int unread = 0;
    for (int i = 0; i < code.length; i++) {
      current = code[i] instanceof LineNumberNode number ? number.line : current;
      // A statement begins where the stack is empty, which may be some lines above.
      unread = operands.stackAt(i).length == 0 ? i : unread;
      for (; current == line && unread <= i; unread++) {
        String name = nameIn(code[unread], operands);
        if (name != null) {
          names.add(name);
        }
      }
    }
    return List.copyOf(names);
  }

  private static @Nullable String nameIn(AbstractInsnNode next, Operands operands) {
    if (next instanceof VarInsnNode use) {
      Variable variable = operands.variableOf(use);
      return variable != null && isText(variable.type()) ? variable.name() : null;
    }
    if (next instanceof FieldInsnNode field && TEXT.contains(field.desc)) {
      return field.name;
    }
    if (next instanceof MethodInsnNode call && isText(Type.getReturnType(call.desc))) {
      return call.name;
    }
    if (next instanceof LdcInsnNode constant && constant.cst instanceof String text) {
      return text.length() <= MAX_NAME && OperandPaths.isWord(text, "-.") ? text : null;
    }
    return null;
  }
}
