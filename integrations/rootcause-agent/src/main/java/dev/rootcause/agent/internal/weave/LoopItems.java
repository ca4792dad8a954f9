package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the variables that hold a loop's current item. They count as used by each line in it. */
final class LoopItems {
  private LoopItems() {}

  /** Their names. */
  static Set<String> of(AbstractInsnNode[] code, Operands operands) {
    Set<String> names = new HashSet<>();
    for (int i = 2; i < code.length; i++) {
      if (!givesNextItem(code, i, operands)) {
        continue;
      }
      int store = i + 1;
      while (code[store].getOpcode() == Opcodes.CHECKCAST
          || (code[store] instanceof MethodInsnNode call && OperandPaths.unboxes(call))) {
        store++;
      }
      if (code[store] instanceof VarInsnNode use && use.getOpcode() >= Opcodes.ISTORE) {
        Variable item = operands.variableOf(use);
        names.add(item == null ? "" : item.name());
      }
    }
    return names;
  }

  /** A loop over an array keeps the array and the index in variables of the compiler's. */
  private static boolean givesNextItem(AbstractInsnNode[] code, int at, Operands operands) {
    if (code[at] instanceof MethodInsnNode call) {
      return call.name.equals("next") && call.owner.endsWith("Iterator");
    }
    return code[at].getOpcode() >= Opcodes.IALOAD
        && code[at].getOpcode() <= Opcodes.SALOAD
        && code[at - 1] instanceof VarInsnNode index
        && operands.variableOf(index) == null;
  }

  static List<String> among(List<Variable> inScope, Set<String> names) {
    List<String> found = new ArrayList<>(0);
    for (Variable variable : inScope) {
      if (names.contains(variable.name())) {
        found.add(variable.name());
      }
    }
    return found;
  }
}
