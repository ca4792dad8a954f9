package dev.rootcause.agent.internal.weave;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Follows the operands of a method back to the variables that they came from. ASM's analyzer copies
 * every slot for every instruction, which slows a program's start. Here no array ever changes, so
 * instructions share them.
 */
final class Operands {
  private static final Operand[] EMPTY = {};
  private static final Operand[] CAUGHT = {Operand.UNKNOWN};

  private final ClassNode owner;
  private final InsnList code;
  private final List<Variable> variables;
  private final Flow flow;
  private final Operand[] @Nullable [] stacks;
  private final Operand[] @Nullable [] locals;
  private final BitSet due = new BitSet();

  Operands(ClassNode owner, MethodNode method, List<Variable> variables, Flow flow) {
    this.owner = owner;
    this.code = method.instructions;
    this.variables = variables;
    this.flow = flow;
    this.stacks = new Operand[code.size()][];
    this.locals = new Operand[code.size()][];
    Operand[] first = new Operand[method.maxLocals];
    Arrays.fill(first, Operand.UNKNOWN);
    reach(0, EMPTY, first);
    for (int next; (next = due.nextSetBit(0)) >= 0; ) {
      due.clear(next);
      run(next);
    }
  }

  /** The stack before an instruction. It is empty in dead code. */
  Operand[] stackAt(int instruction) {
    Operand[] stack = stacks[instruction];
    return stack == null ? EMPTY : stack;
  }

  /** The same for the compiler's own variables, by slot. */
  Operand[] localsAt(int instruction) {
    Operand[] slots = locals[instruction];
    return slots == null ? EMPTY : slots;
  }

  /** The variable that an instruction loads or stores, or null if it is the compiler's. */
  @Nullable Variable variableOf(VarInsnNode use) {
    // A variable's range starts after its first store.
    return variableIn(use.var, code.indexOf(use) + (use.getOpcode() >= Opcodes.ISTORE ? 1 : 0));
  }

  private @Nullable Variable variableIn(int slot, int at) {
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      if (variable.slot() == slot && at >= variable.from() && at <= variable.to()) {
        return variable;
      }
    }
    return null;
  }

  /** The name of the variable or field that an instruction assigns to, or null. */
  @Nullable String nameWrittenBy(AbstractInsnNode next) {
    int op = next.getOpcode();
    if (next instanceof FieldInsnNode field) {
      return op == Opcodes.PUTFIELD || op == Opcodes.PUTSTATIC ? field.name : null;
    }
    Variable variable = null;
    if (next instanceof IincInsnNode step) {
      variable = variableIn(step.var, code.indexOf(step));
    } else if (op >= Opcodes.ISTORE && op <= Opcodes.ASTORE) {
      variable = variableOf((VarInsnNode) next);
    }
    return variable == null ? null : variable.name();
  }

  @SuppressWarnings("ReferenceEquality")
  private void run(int at) {
    AbstractInsnNode next = code.get(at);
    Operand[] before = stackAt(at);
    Operand[] stack = next.getOpcode() < 0 ? before : stackAfter(next, before, localsAt(at));
    Operand[] slots = localsAfter(next, before, localsAt(at));
    if (next instanceof LabelNode || slots != localsAt(at)) {
      for (TryCatchBlockNode entry : flow.handlersAt(at)) {
        reach(code.indexOf(entry.handler), CAUGHT, slots);
      }
    }
    List<LabelNode> targets = Flow.targetsOf(next);
    for (int i = 0; i < targets.size(); i++) {
      reach(code.indexOf(targets.get(i)), stack, slots);
    }
    if (Flow.goesOn(next) && at + 1 < stacks.length) {
      reach(at + 1, next.getOpcode() == Opcodes.JSR ? before : stack, slots);
    }
  }

  private Operand[] stackAfter(AbstractInsnNode next, Operand[] before, Operand[] slots) {
    int kept = before.length - StackEffect.taken(next);
    String shuffle = StackEffect.shuffle(next.getOpcode());
    Operand[] after =
        Arrays.copyOf(
            before, kept + (shuffle.isEmpty() ? StackEffect.put(next) : shuffle.length()));
    if (shuffle.isEmpty() && after.length > kept) {
      Arrays.fill(after, kept, after.length, resultOf(next, before, kept, slots));
    }
    for (int i = 0; i < shuffle.length(); i++) {
      after[kept + i] = before[kept + shuffle.charAt(i) - '0'];
    }
    // As in cells[i++]: what is on the stack is no longer what its path says.
    String written = after.length == 0 ? null : nameWrittenBy(next);
    for (int i = 0; written != null && i < after.length; i++) {
      String path = after[i].path();
      if (path != null && OperandPaths.mentions(path, written)) {
        after[i] = new Operand(null, after[i].sources());
      }
    }
    return after;
  }

  private Operand resultOf(AbstractInsnNode next, Operand[] stack, int first, Operand[] slots) {
    if (next instanceof VarInsnNode load) {
      Variable variable = variableOf(load);
      return variable == null ? slots[load.var] : Operand.of(variable.name(), EMPTY, 0);
    }
    String path =
        first == stack.length
            ? OperandPaths.ofNew(next, owner, variables)
            : OperandPaths.ofResult(next, stack, first);
    return Operand.of(path, stack, first);
  }

  @SuppressWarnings("ReferenceEquality")
  private Operand[] localsAfter(AbstractInsnNode next, Operand[] stack, Operand[] before) {
    int slot;
    Operand value;
    if (next instanceof IincInsnNode step && before[step.var].path() != null) {
      slot = step.var;
      value = new Operand(null, before[slot].sources());
    } else if (next instanceof VarInsnNode store
        && store.getOpcode() >= Opcodes.ISTORE
        && store.getOpcode() <= Opcodes.ASTORE) {
      slot = store.var;
      value =
          variableOf(store) == null ? withoutExactPath(stack[stack.length - 1]) : Operand.UNKNOWN;
    } else {
      return before;
    }
    Operand[] after = before[slot] == value ? before : before.clone();
    after[slot] = value;
    return after;
  }

  /** By the time that a variable of the compiler's is read, what it came from may have changed. */
  private static Operand withoutExactPath(Operand stored) {
    String path = stored.path();
    return path == null || path.charAt(0) == '=' || path.endsWith(OperandPaths.COPIED)
        ? stored
        : new Operand(
            OperandPaths.isSum(path) ? null : path + OperandPaths.COPIED, stored.sources());
  }

  @SuppressWarnings("ReferenceEquality")
  private void reach(int at, Operand[] stack, Operand[] slots) {
    Operand[] knownStack = stacks[at];
    Operand[] knownSlots = locals[at];
    stacks[at] = merge(knownStack, stack);
    locals[at] = merge(knownSlots, slots);
    if (stacks[at] != knownStack || locals[at] != knownSlots) {
      due.set(at);
    }
  }

  /** Returns the known array itself if the other adds nothing. */
  @SuppressWarnings("ReferenceEquality")
  private static Operand[] merge(Operand @Nullable [] known, Operand[] other) {
    if (known == null || known == other) {
      return other;
    }
    Operand[] both = known;
    for (int i = 0; i < known.length; i++) {
      Operand merged = known[i].merge(other[i]);
      if (merged != known[i]) {
        both = both == known ? known.clone() : both;
        both[i] = merged;
      }
    }
    return both;
  }
}
