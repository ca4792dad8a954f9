package dev.rootcause.agent.internal.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * What a class file says of a running frame, whose slots have no names and no types.
 *
 * @param variables those in scope; or, if the frame does not fit, the arguments that never change
 * @param uses the paths that its line uses, as a {@link Site} has them
 * @param texts what its statement calls the texts that it handles
 * @param step what it is doing, or null if it does not fit the class file, as when another agent
 *     has changed the class
 */
public record FrameLayout(
    List<Local> variables,
    boolean hasNames,
    String returnType,
    String uses,
    List<String> texts,
    @Nullable Step step) {

  /**
   * A variable.
   *
   * @param isUsed whether the frame's line uses it
   * @param isReadLater whether compiled code has to keep it
   */
  public record Local(
      String name, int slot, Type type, boolean isArgument, boolean isUsed, boolean isReadLater) {
    /**
     * Whether it is a number or a flag that the method has worked out, and that its line does not
     * use.
     */
    public boolean isScratch() {
      return !isArgument && !isUsed && type.getSort() < Type.ARRAY;
    }

    public boolean isText() {
      return TextNames.isText(type);
    }
  }

  /**
   * The instruction that a frame is at.
   *
   * @param constructs whether it calls a constructor
   * @param throwsResult whether the next one throws what it gives
   * @param handlers the classes of the exceptions for which the method runs code or frees a lock
   */
  public record Step(boolean constructs, boolean throwsResult, List<String> handlers) {}

  /**
   * Null if the file has no single method that the frame could be of.
   *
   * @param offset the frame's bytecode index
   * @param slots how many it has
   */
  public static @Nullable FrameLayout of(
      byte[] file, StackTraceElement frame, int offset, int slots) {
    FoundMethod found = FoundMethod.in(file, frame, offset, slots);
    if (found == null) {
      return null;
    }
    MethodNode method = found.method();
    AbstractInsnNode[] code = method.instructions.toArray();
    List<Variable> all = Variable.of(method);
    Flow flow = new Flow(method);
    Operands operands = new Operands(found.type(), method, all, flow);
    int line = Math.max(0, frame.getLineNumber());
    int at = found.instruction();
    List<Object> verified = at < 0 ? null : verifiedAt(found, at);
    String uses =
        new Reads(code, operands).pathsOn(line, LoopItems.among(all, LoopItems.of(code, operands)));
    List<Local> locals = new ArrayList<>();
    for (Variable each : all) {
      if (verified != null ? each.isLive(at, verified) : isUnchangedArgument(each, found)) {
        boolean isReadLater = verified != null && isReadAfter(method, at, each.slot());
        locals.add(
            new Local(
                each.name(),
                each.slot(),
                each.type(),
                each.slot() < argumentSlots(found),
                OperandPaths.mentions(uses, each.name()),
                isReadLater));
      }
    }
    return new FrameLayout(
        locals,
        method.localVariables != null && !method.localVariables.isEmpty(),
        Type.getReturnType(method.desc).getClassName(),
        uses,
        TextNames.on(line, code, operands),
        at < 0 ? null : stepAt(method, flow, at));
  }

  /** Null in a constructor that has not yet called that of its superclass. */
  private static @Nullable List<Object> verifiedAt(FoundMethod found, int at) {
    try {
      return StackMaps.before(found.type(), found.method()).get(at);
    } catch (AnalyzerException unusual) {
      return null;
    }
  }

  private static int argumentSlots(FoundMethod found) {
    return StackMaps.bySlot(StackMaps.ofParameters(found.type().name, found.method())).size();
  }

  /** Agents move a method's other variables, but its callers put the arguments in place. */
  private static boolean isUnchangedArgument(Variable variable, FoundMethod found) {
    MethodNode method = found.method();
    if (variable.slot() >= argumentSlots(found)
        || (variable.name().equals("this") && method.name.equals("<init>"))) {
      return false;
    }
    for (AbstractInsnNode next : method.instructions) {
      if (writes(next, variable.slot())) {
        return false;
      }
    }
    return true;
  }

  private static boolean writes(AbstractInsnNode next, int slot) {
    if (next instanceof IincInsnNode step) {
      return step.var == slot;
    }
    return next instanceof VarInsnNode use && use.var == slot && use.getOpcode() >= Opcodes.ISTORE;
  }

  /** It follows no handler and no subroutine, so the JVM keeps whatever it finds. */
  private static boolean isReadAfter(MethodNode method, int at, int slot) {
    BitSet seen = new BitSet();
    ArrayDeque<Integer> due = new ArrayDeque<>(List.of(at + 1));
    for (Integer index; (index = due.poll()) != null; ) {
      if (index >= method.instructions.size() || seen.get(index)) {
        continue;
      }
      seen.set(index);
      AbstractInsnNode next = method.instructions.get(index);
      if (writes(next, slot) || next.getOpcode() == Opcodes.JSR) {
        continue;
      }
      if (next instanceof VarInsnNode load && load.var == slot) {
        return true;
      }
      for (LabelNode target : Flow.targetsOf(next)) {
        due.add(method.instructions.indexOf(target));
      }
      if (Flow.goesOn(next)) {
        due.add(index + 1);
      }
    }
    return false;
  }

  private static Step stepAt(MethodNode method, Flow flow, int at) {
    List<String> handlers = new ArrayList<>();
    for (TryCatchBlockNode entry : flow.handlersAt(at)) {
      handlers.add(Objects.requireNonNullElse(entry.type, "java/lang/Throwable").replace('/', '.'));
    }
    if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
      handlers.add(Throwable.class.getName());
    }
    AbstractInsnNode here = method.instructions.get(at);
    AbstractInsnNode next = here.getNext();
    while (next != null && (next.getOpcode() < 0 || next.getOpcode() == Opcodes.CHECKCAST)) {
      next = next.getNext();
    }
    return new Step(
        here instanceof MethodInsnNode call && call.name.equals("<init>"),
        next != null && next.getOpcode() == Opcodes.ATHROW,
        handlers);
  }
}
