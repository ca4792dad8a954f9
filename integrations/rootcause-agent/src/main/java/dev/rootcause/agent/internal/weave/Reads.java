package dev.rootcause.agent.internal.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/**
 * Follows the operands of a method back to the variables that they came from. So it knows what each
 * line uses, and which instruction may run after which.
 */
final class Reads extends Interpreter<Reads.Operand> {
  private static final BasicInterpreter SIZES = new BasicInterpreter();
  private static final int MAX_SOURCES = 24;

  private final InsnList code;
  private final List<Variable> variables;
  private final List<List<Integer>> predecessors = new ArrayList<>();
  private final Map<Integer, Set<String>> byLine = new HashMap<>();
  private final @Nullable Frame<Operand>[] frames;

  /**
   * A value on the stack, or in a variable that the compiler has made.
   *
   * @param path how a {@link Site} would name it, or null
   * @param sources the paths that went into it
   */
  record Operand(BasicValue basic, @Nullable String path, Set<String> sources) implements Value {
    @Override
    public int getSize() {
      return basic.getSize();
    }

    boolean isFrom(Variable variable) {
      return sources.contains(variable.name());
    }
  }

  Reads(String owner, MethodNode method, List<Variable> variables) throws AnalyzerException {
    super(Weaver.ASM);
    this.code = method.instructions;
    this.variables = variables;
    code.forEach(any -> predecessors.add(new ArrayList<>(1)));
    this.frames =
        new Analyzer<>(this) {
          @Override
          protected void newControlFlowEdge(int from, int to) {
            predecessors.get(to).add(from);
          }

          @Override
          protected boolean newControlFlowExceptionEdge(int from, int to) {
            return predecessors.get(to).add(from);
          }
        }.analyze(owner, method);
    int line = 0;
    for (int i = 0; i < frames.length; i++) {
      line = code.get(i) instanceof LineNumberNode number ? number.line : line;
      Frame<Operand> frame = frames[i];
      // A statement may have begun some lines above.
      for (int at = 0;
          frame != null && code.get(i).getOpcode() >= 0 && at < frame.getStackSize();
          at++) {
        byLine
            .computeIfAbsent(line, any -> new LinkedHashSet<>())
            .addAll(frame.getStack(at).sources);
      }
    }
  }

  Set<String> on(int line) {
    return byLine.getOrDefault(line, Set.of());
  }

  /** What is known before the instruction, or null in dead code. */
  @Nullable Frame<Operand> before(int instruction) {
    return frames[instruction];
  }

  /** The instructions from which the value in a slot may still be read. */
  BitSet needing(int slot) {
    BitSet needing = new BitSet();
    ArrayDeque<Integer> due = new ArrayDeque<>();
    for (int i = 0; i < frames.length; i++) {
      if (is(i, Opcodes.ALOAD, slot)) {
        due.add(i);
      }
    }
    for (Integer next; (next = due.poll()) != null; ) {
      if (!needing.get(next) && !is(next, Opcodes.ASTORE, slot)) {
        needing.set(next);
        due.addAll(predecessors.get(next));
      }
    }
    return needing;
  }

  private boolean is(int instruction, int opcode, int slot) {
    return code.get(instruction) instanceof VarInsnNode use
        && use.getOpcode() == opcode
        && use.var == slot;
  }

  /** The variable that an instruction loads or stores, or null if it is the compiler's. */
  @Nullable Variable variableOf(VarInsnNode use) {
    // A variable's range starts after its first store.
    int at = code.indexOf(use) + (use.getOpcode() >= Opcodes.ISTORE ? 1 : 0);
    for (Variable variable : variables) {
      if (variable.slot() == use.var && at >= variable.from() && at <= variable.to()) {
        return variable;
      }
    }
    return null;
  }

  @Override
  public @Nullable Operand newValue(@Nullable Type type) {
    return made(SIZES.newValue(type), null, List.of());
  }

  @Override
  public @Nullable Operand newOperation(AbstractInsnNode next) throws AnalyzerException {
    return made(SIZES.newOperation(next), null, List.of());
  }

  @Override
  public @Nullable Operand copyOperation(AbstractInsnNode next, Operand value) {
    Variable variable = next instanceof VarInsnNode use ? variableOf(use) : null;
    return variable == null
        ? value
        : made(value.basic, next.getOpcode() < Opcodes.ISTORE ? variable.name() : null, List.of());
  }

  @Override
  public @Nullable Operand unaryOperation(AbstractInsnNode next, Operand value)
      throws AnalyzerException {
    return result(next, SIZES.unaryOperation(next, value.basic), List.of(value));
  }

  @Override
  public @Nullable Operand binaryOperation(AbstractInsnNode next, Operand first, Operand second)
      throws AnalyzerException {
    return result(
        next, SIZES.binaryOperation(next, first.basic, second.basic), List.of(first, second));
  }

  @Override
  public @Nullable Operand ternaryOperation(
      AbstractInsnNode next, Operand first, Operand second, Operand third) {
    return null;
  }

  @Override
  public @Nullable Operand naryOperation(AbstractInsnNode next, List<? extends Operand> values)
      throws AnalyzerException {
    return result(next, SIZES.naryOperation(next, List.of()), values);
  }

  @Override
  public void returnOperation(AbstractInsnNode next, Operand value, Operand expected) {}

  @Override
  public @Nullable Operand merge(Operand known, Operand other) {
    if (known.equals(other)) {
      return known;
    }
    String path = Objects.equals(known.path, other.path) ? known.path : null;
    return made(SIZES.merge(known.basic, other.basic), path, List.of(known, other));
  }

  @SuppressWarnings("UnusedVariable")
  private static @Nullable Operand result(
      AbstractInsnNode next, @Nullable BasicValue basic, List<? extends Operand> operands) {
    return made(basic, null, operands);
  }

  private static @Nullable Operand made(
      @Nullable BasicValue basic, @Nullable String path, List<? extends Operand> operands) {
    if (basic == null) {
      return null;
    }
    Set<String> sources = path == null && operands.isEmpty() ? Set.of() : new LinkedHashSet<>();
    for (Operand operand : operands) {
      for (String source : operand.sources) {
        if (sources.size() < MAX_SOURCES) {
          sources.add(source);
        }
      }
    }
    if (path != null) {
      sources.add(path);
    }
    return new Operand(basic, path, sources);
  }
}
