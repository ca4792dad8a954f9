package dev.rootcause.agent.internal.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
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
  private static final int MAX_PATHS = 12;

  private static final Pattern ASKING =
      Pattern.compile(
          "get|getOrDefault|containsKey|remove|set|path|charAt|codePointAt|substring|subSequence");
  private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu})(.*)");
  private static final Pattern NAME = Pattern.compile("\\w[-\\w.]{0,39}");

  private final ClassNode owner;
  private final InsnList code;
  private final List<Variable> variables;
  private final List<List<Integer>> predecessors = new ArrayList<>();
  private final Map<Integer, Set<String>> byLine = new HashMap<>();
  private final @Nullable Frame<Operand>[] frames;

  /**
   * A value on the stack, or in a variable that the compiler has made.
   *
   * @param path how a {@link Site} would name it, or after {@code =} a constant; or null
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

  Reads(ClassNode owner, MethodNode method, List<Variable> variables) throws AnalyzerException {
    super(Weaver.ASM);
    this.owner = owner;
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
        }.analyze(owner.name, method);
    int line = 0;
    int guard = 0;
    for (int i = 0; i < frames.length; i++) {
      line = code.get(i) instanceof LineNumberNode number ? number.line : line;
      Frame<Operand> frame = frames[i];
      guard =
          code.get(i) instanceof JumpInsnNode && code.get(i).getOpcode() != Opcodes.GOTO
              ? line
              : guard;
      // What explains a throw statement is the test before it.
      if (code.get(i).getOpcode() == Opcodes.ATHROW && guard != line && line - guard < 4) {
        byLine.computeIfAbsent(line, any -> new LinkedHashSet<>()).addAll(on(guard));
      }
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

  /** The same, less the paths that others begin with. */
  List<String> longestOn(int line) {
    return on(line).stream()
        .filter(
            path ->
                on(line).stream()
                    .noneMatch(
                        other -> other.startsWith(path + ".") || other.startsWith(path + "[")))
        .limit(MAX_PATHS)
        .toList();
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
    int op = next.getOpcode();
    Object constant =
        op >= Opcodes.ICONST_0 && op <= Opcodes.ICONST_5
            ? (Object) (op - Opcodes.ICONST_0)
            : next instanceof IntInsnNode number
                ? (Object) number.operand
                : next instanceof LdcInsnNode ldc ? ldc.cst : "";
    String path =
        next instanceof FieldInsnNode field
            ? (field.owner.equals(owner.name) && Variable.ofStatic(owner, field.name) != null
                ? field.name
                : null)
            : NAME.matcher(constant.toString()).matches() ? "=" + constant : null;
    return made(SIZES.newOperation(next), path, List.of());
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

  private static @Nullable Operand result(
      AbstractInsnNode next, @Nullable BasicValue basic, List<? extends Operand> operands) {
    return made(
        basic, operands.isEmpty() || basic == null ? null : pathOf(next, operands), operands);
  }

  private static @Nullable String pathOf(AbstractInsnNode next, List<? extends Operand> operands) {
    int op = next.getOpcode();
    String from = operands.get(0).path();
    String second = operands.size() > 1 ? operands.get(1).path() : null;
    String name = next instanceof MethodInsnNode call ? call.name : "";
    if (op == Opcodes.CHECKCAST || (operands.size() == 1 && name.matches("valueOf|intValue"))) {
      return from;
    } else if (from == null
        || from.startsWith("=")
        || from.length() > 80
        || op == Opcodes.INVOKESTATIC) {
      return null;
    } else if ((op == Opcodes.IADD || op == Opcodes.ISUB)
        && second != null
        && second.matches("=\\d+")
        && from.indexOf('+') < 0) {
      return from + (op == Opcodes.IADD ? "+" : "+-") + second.substring(1);
    } else if ((op >= Opcodes.IALOAD && op <= Opcodes.SALOAD)
        || (operands.size() > 1 && ASKING.matcher(name).matches())) {
      return from + "[" + (second == null || second.contains("[") ? "" : second) + "]";
    }
    // A method without arguments most often returns the field of its name. If there is none, the
    // path ends.
    String field =
        next instanceof FieldInsnNode read
            ? read.name
            : operands.size() == 1
                ? GETTER
                    .matcher(name)
                    .replaceFirst(it -> it.group(1).toLowerCase(Locale.ROOT) + "$2")
                : "";
    return field.matches("\\w+") ? from + "." + field : null;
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
    if (path != null && path.charAt(0) != '=' && path.lastIndexOf('+') <= path.lastIndexOf(']')) {
      sources.add(path);
    }
    return new Operand(basic, path, sources);
  }
}
