package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Which instruction of a method may run after which. */
final class Flow {
  private final MethodNode method;
  private final InsnList code;

  Flow(MethodNode method) {
    this.method = method;
    this.code = method.instructions;
  }

  /** A subroutine, in old class files, counts as coming back to where it was called. */
  static boolean goesOn(AbstractInsnNode next) {
    int op = next.getOpcode();
    return op != Opcodes.GOTO && op != Opcodes.ATHROW && (op < Opcodes.RET || op > Opcodes.RETURN);
  }

  static List<LabelNode> targetsOf(AbstractInsnNode next) {
    if (next instanceof JumpInsnNode jump) {
      return List.of(jump.label);
    }
    if (next instanceof TableSwitchInsnNode table) {
      return with(table.labels, table.dflt);
    }
    return next instanceof LookupSwitchInsnNode lookup
        ? with(lookup.labels, lookup.dflt)
        : List.of();
  }

  private static List<LabelNode> with(List<LabelNode> cases, LabelNode otherwise) {
    List<LabelNode> all = new ArrayList<>(cases);
    all.add(otherwise);
    return all;
  }

  /** The method's own handlers around an instruction. */
  List<TryCatchBlockNode> handlersAt(int instruction) {
    if (method.tryCatchBlocks.isEmpty()) {
      return List.of();
    }
    List<TryCatchBlockNode> around = new ArrayList<>();
    for (TryCatchBlockNode entry : method.tryCatchBlocks) {
      if (instruction >= code.indexOf(entry.start) && instruction < code.indexOf(entry.end)) {
        around.add(entry);
      }
    }
    return List.copyOf(around);
  }

  /** For each instruction, those that may run just before it. */
  List<List<Integer>> predecessors() {
    List<List<Integer>> all = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      all.add(new ArrayList<>(1));
    }
    for (int i = 0; i < code.size(); i++) {
      if (goesOn(code.get(i)) && i + 1 < code.size()) {
        all.get(i + 1).add(i);
      }
      for (LabelNode target : targetsOf(code.get(i))) {
        all.get(code.indexOf(target)).add(i);
      }
      for (TryCatchBlockNode entry : handlersAt(i)) {
        all.get(code.indexOf(entry.handler)).add(i);
      }
    }
    return all;
  }
}
