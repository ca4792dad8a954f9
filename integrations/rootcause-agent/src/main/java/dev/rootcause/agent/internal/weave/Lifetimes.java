package dev.rootcause.agent.internal.weave;

import dev.rootcause.internal.door.FrameDoor;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Decides which variables a stub lets go of. Compiled code frees an object after its last use, and
 * programs that stream depend on that. But a stub that shows a variable is one more use.
 */
final class Lifetimes {
  private static final Pattern BULKY =
      Pattern.compile(
          "\\[.*|Ljava/(util/.*(List|Set|Map|Queue|Deque|Collection|Vector|Stack)|lang/Iterable"
              + "|nio/\\w+Buffer|io/ByteArray\\w+Stream);");
  private static final Function<String, Boolean> IS_BULKY =
      FrameDoor.remembered(descriptor -> BULKY.matcher(descriptor).matches());

  private final MethodNode method;
  private final Operands operands;
  private final Reads reads;

  private final Set<Type> stepped = new HashSet<>();
  private final Map<Integer, BitSet> needing = new HashMap<>();
  private final int firstLocal;

  /** Worked out on first use, since few methods need them. */
  private List<List<Integer>> predecessors = List.of();

  Lifetimes(
      MethodNode method, List<Variable> variables, Operands operands, Reads reads, int firstLocal) {
    this.method = method;
    this.operands = operands;
    this.reads = reads;

    this.firstLocal = firstLocal;
    InsnList code = method.instructions;
    BitSet inLoop = new BitSet();
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i) instanceof JumpInsnNode jump && code.indexOf(jump.label) < i) {
        inLoop.set(code.indexOf(jump.label), i);
      }
    }
    for (int i = inLoop.nextSetBit(0); i >= 0; i = inLoop.nextSetBit(i + 1)) {
      Operand[] stack = operands.stackAt(i);
      if (stack.length > 0
          && code.get(i) instanceof VarInsnNode store
          && store.getOpcode() == Opcodes.ASTORE) {
        noteStep(operands.variableOf(store), stack[stack.length - 1], variables);
      }
    }
  }

  /** As in {@code node = node.next}. */
  private void noteStep(@Nullable Variable target, Operand value, List<Variable> variables) {
    for (Variable source : variables) {
      if (source.type().getSort() == Type.OBJECT
          && !source.type().getInternalName().startsWith("java/")
          && value.isFrom(source)
          && !source.name().equals(value.path())
          && (target == null
              ? method.localVariables.isEmpty()
              : target.type().equals(source.type()))) {
        stepped.add(source.type());
      }
    }
  }

  /** Whether the method is done with the variable, and it may hold much of the heap. */
  boolean isOver(Variable variable, int instruction, int line) {
    boolean isStepped = hasSteps() && stepped.contains(variable.type());
    boolean isBulky =
        variable.isObject()
            && variable.slot() >= firstLocal
            && IS_BULKY.apply(variable.type().getDescriptor());
    if (!(isStepped || isBulky) || isNeeded(variable.slot(), instruction)) {
      return false;
    }
    // The head of a list is on the same line as the step, in a for statement.
    return isStepped
        ? !isInUse(variable, instruction)
        : !reads.on(line).contains(variable.name()) && !isIterated(variable, instruction);
  }

  private boolean isInUse(Variable variable, int instruction) {
    for (Operand operand : operands.stackAt(instruction)) {
      if (operand.isFrom(variable)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a variable of the compiler's, such as a loop's iterator, holds it anyway. */
  private boolean isIterated(Variable variable, int instruction) {
    Operand[] slots = operands.localsAt(instruction);
    for (int slot = 0; slot < slots.length; slot++) {
      if (slots[slot].isFrom(variable) && isNeeded(slot, instruction)) {
        return true;
      }
    }
    return false;
  }

  private boolean isNeeded(int slot, int instruction) {
    return needing.computeIfAbsent(slot, this::needing).get(instruction);
  }

  /** The instructions from which the value in a slot may still be read. */
  private BitSet needing(int slot) {
    predecessors = predecessors.isEmpty() ? new Flow(method).predecessors() : predecessors;
    BitSet found = new BitSet();
    ArrayDeque<Integer> due = new ArrayDeque<>();
    for (int i = 0; i < predecessors.size(); i++) {
      if (is(i, Opcodes.ALOAD, slot)) {
        due.add(i);
      }
    }
    for (Integer next; (next = due.poll()) != null; ) {
      if (!found.get(next) && !is(next, Opcodes.ASTORE, slot)) {
        found.set(next);
        due.addAll(predecessors.get(next));
      }
    }
    return found;
  }

  private boolean is(int instruction, int opcode, int slot) {
    return method.instructions.get(instruction) instanceof VarInsnNode use
        && use.getOpcode() == opcode
        && use.var == slot;
  }

  /** Whether the answer may change within a line. */
  boolean hasSteps() {
    return !stepped.isEmpty();
  }
}
