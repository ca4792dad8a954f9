package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Keeps each item that a statement reads from an array or a list in a spare slot, for the stubs to
 * pass on. By the time of a throw, any call may have changed the list, so looking the item up again
 * could give another. An item is a variable whose name is its path, such as {@code cells[i]}.
 */
final class ItemReads {
  private static final int MAX_IN_A_STATEMENT = 3;

  private final MethodNode method;
  private final AbstractInsnNode[] code;
  private final List<Variable> items = new ArrayList<>();
  private final Set<Variable> passed = new HashSet<>();

  /** Those that hold at the instruction that is being looked at. They have no end yet. */
  private final List<Variable> open = new ArrayList<>();

  ItemReads(MethodNode method, AbstractInsnNode[] code, Operands operands) {
    this.method = method;
    this.code = code;
    Set<LabelNode> targets = null;
    int firstSlot = method.maxLocals;
    int inStatement = 0;
    for (int i = 0; i + 1 < code.length; i++) {
      Operand[] after = operands.stackAt(i + 1);
      if (!open.isEmpty()) {
        targets = targets != null ? targets : targetsIn(method);
        String written = operands.nameWrittenBy(code[i]);
        boolean ends = targets.contains(code[i]) || endsStatement(code[i], after);
        close(
            i + 1,
            item -> ends || (written != null && OperandPaths.mentions(item.name(), written)));
      }
      inStatement = open.isEmpty() ? 0 : inStatement;
      Type type = typeReadBy(code[i]);
      String path = type == null || after.length == 0 ? null : after[after.length - 1].path();
      if (type != null && path != null && OperandPaths.isExactItem(path)) {
        close(i, item -> item.name().equals(path));
        if (inStatement < MAX_IN_A_STATEMENT) {
          int slot = firstSlot + 2 * inStatement++;
          open.add(new Variable(path, slot, type, i + 1, -1));
          method.maxLocals = Math.max(method.maxLocals, slot + type.getSize());
        }
      }
    }
    close(code.length, item -> true);
  }

  private void close(int end, Predicate<Variable> test) {
    for (int i = open.size() - 1; i >= 0; i--) {
      Variable item = open.get(i);
      if (test.test(item)) {
        items.add(new Variable(item.name(), item.slot(), item.type(), item.from(), end));
        open.remove(i);
      }
    }
  }

  /** Code may come to these by a way on which the item was not read. */
  private static Set<LabelNode> targetsIn(MethodNode method) {
    Set<LabelNode> targets = new HashSet<>();
    method.instructions.forEach(next -> targets.addAll(Flow.targetsOf(next)));
    method.tryCatchBlocks.forEach(entry -> targets.add(entry.handler));
    return targets;
  }

  /** An item that a test has read still holds in the statement that the test guards. */
  private static boolean endsStatement(AbstractInsnNode next, Operand[] after) {
    if (next.getOpcode() < 0) {
      return false;
    }
    return !Flow.goesOn(next)
        || next.getOpcode() == Opcodes.JSR
        || (after.length == 0 && !(next instanceof JumpInsnNode));
  }

  /** Null if it reads no item, or one of a buffer. */
  private static @Nullable Type typeReadBy(AbstractInsnNode next) {
    if (next instanceof MethodInsnNode call) {
      boolean isOfAList =
          call.owner.startsWith("java/util/")
              && call.name.equals("get")
              && call.desc.equals("(I)Ljava/lang/Object;");
      return isOfAList ? Type.getObjectType(StackMaps.OBJECT) : null;
    }
    return switch (next.getOpcode()) {
      case Opcodes.AALOAD -> Type.getObjectType(StackMaps.OBJECT);
      case Opcodes.IALOAD -> Type.INT_TYPE;
      case Opcodes.SALOAD -> Type.SHORT_TYPE;
      case Opcodes.LALOAD -> Type.LONG_TYPE;
      case Opcodes.FALOAD -> Type.FLOAT_TYPE;
      case Opcodes.DALOAD -> Type.DOUBLE_TYPE;
      default -> null;
    };
  }

  /** Whether the items to pass may be others here than at the instruction before. */
  boolean mayChangeAt(int instruction) {
    for (Variable item : items) {
      if (instruction >= item.from() && instruction <= item.to()) {
        return true;
      }
    }
    return false;
  }

  /** Those that the stub of an instruction is to pass, given what its line uses. */
  List<Variable> at(int instruction, List<String> used) {
    List<Variable> held = new ArrayList<>(0);
    int op = code[instruction].getOpcode();
    // Loops over numbers stay small. A number explains no bad index, and the index shows anyway.
    boolean takesNumbers = op < Opcodes.IALOAD || op > Opcodes.SASTORE;
    for (Variable item : items) {
      if (instruction >= item.from()
          && instruction < item.to()
          && used.contains(item.name())
          && (takesNumbers || item.isObject())) {
        held.add(item);
      }
    }
    return held;
  }

  void willBePassed(List<Variable> some) {
    passed.addAll(some);
  }

  /** Adds the instructions that fill the spare slots. */
  void write() {
    for (Variable item : passed) {
      AbstractInsnNode read = code[item.from() - 1];
      method.instructions.insert(
          read, new VarInsnNode(item.type().getOpcode(Opcodes.ISTORE), item.slot()));
      method.instructions.insert(
          read, new InsnNode(item.type().getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP));
    }
    method.maxStack += passed.isEmpty() ? 0 : 2;
  }
}
