package dev.rootcause.agent.internal.weave;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Decides which variables a stub lets go of. Compiled code frees an object after its last use, and
 * programs that stream depend on that. But a stub that shows a variable is one more use.
 */
final class Lifetimes {
  private static final Pattern BULKY =
      Pattern.compile(
          "\\[.*|Ljava/(util/.*(List|Set|Map|Queue|Deque|Collection|Vector|Stack)|lang/Iterable"
              + "|nio/\\w+Buffer|io/ByteArray\\w+Stream);");

  private final MethodNode method;
  private final Reads reads;
  private final Set<Type> stepped = new HashSet<>();
  private final Map<Integer, BitSet> needing = new HashMap<>();
  private final int firstLocal;

  Lifetimes(MethodNode method, List<Variable> variables, Reads reads, int firstLocal) {
    this.method = method;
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
      Frame<Reads.Operand> frame = reads.before(i);
      if (frame != null
          && code.get(i) instanceof VarInsnNode store
          && store.getOpcode() == Opcodes.ASTORE) {
        noteStep(reads.variableOf(store), frame.getStack(frame.getStackSize() - 1), variables);
      }
    }
  }

  /** As in {@code node = node.next}. */
  private void noteStep(@Nullable Variable target, Reads.Operand value, List<Variable> variables) {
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
    boolean isStepped = stepped.contains(variable.type());
    boolean isBulky =
        variable.isObject()
            && variable.slot() >= firstLocal
            && BULKY.matcher(variable.type().getDescriptor()).matches();
    if (!(isStepped || isBulky) || isNeeded(variable.slot(), instruction)) {
      return false;
    }
    // The head of a list is on the same line as the step, in a for statement.
    return isStepped
        ? !isInUse(variable, instruction)
        : !reads.on(line).contains(variable.name()) && !isIterated(variable, instruction);
  }

  private boolean isInUse(Variable variable, int instruction) {
    Frame<Reads.Operand> frame = reads.before(instruction);
    return frame != null
        && IntStream.range(0, frame.getStackSize())
            .anyMatch(i -> frame.getStack(i).isFrom(variable));
  }

  /** Whether a variable of the compiler's, such as a loop's iterator, holds it anyway. */
  private boolean isIterated(Variable variable, int instruction) {
    Frame<Reads.Operand> frame = reads.before(instruction);
    return frame != null
        && IntStream.range(0, frame.getLocals())
            .anyMatch(slot -> frame.getLocal(slot).isFrom(variable) && isNeeded(slot, instruction));
  }

  private boolean isNeeded(int slot, int instruction) {
    return needing.computeIfAbsent(slot, reads::needing).get(instruction);
  }

  /** Whether the answer may change within a line. */
  boolean hasSteps() {
    return !stepped.isEmpty();
  }
}
