package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * What the verifier knows of local variables, as the entries of a stack map frame. Working that out
 * loads no class.
 */
final class StackMaps {
  static final String OBJECT = "java/lang/Object";

  private StackMaps() {}

  /** The declared types of {@code this} and the parameters, which other agents insist on. */
  static List<Object> ofParameters(String owner, MethodNode method) {
    List<Object> locals = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      locals.add(owner);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      locals.add(of(parameter));
    }
    return locals;
  }

  static Object of(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> Opcodes.LONG;
      case Type.FLOAT -> Opcodes.FLOAT;
      case Type.DOUBLE -> Opcodes.DOUBLE;
      case Type.OBJECT, Type.ARRAY -> type.getInternalName();
      default -> Opcodes.INTEGER;
    };
  }

  /** One entry for each slot, where a frame has one for each value. */
  static List<Object> bySlot(List<Object> frame) {
    List<Object> slots = new ArrayList<>();
    for (Object type : frame) {
      slots.add(type);
      if (isWide(type)) {
        slots.add(Opcodes.TOP);
      }
    }
    return slots;
  }

  static Object[] byValue(List<Object> slots) {
    List<Object> frame = new ArrayList<>();
    for (int i = 0; i < slots.size(); i += isWide(slots.get(i)) ? 2 : 1) {
      frame.add(slots.get(i));
    }
    return frame.toArray();
  }

  private static boolean isWide(Object type) {
    return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type);
  }

  /** Java 6 was the first to write them, and may do without. */
  static boolean areUsed(ClassNode type, MethodNode method) {
    int version = type.version & 0xffff;
    boolean branches = !method.tryCatchBlocks.isEmpty();
    boolean frames = false;
    for (AbstractInsnNode next = method.instructions.getFirst();
        version == Opcodes.V1_6 && next != null;
        next = next.getNext()) {
      if (next.getOpcode() == Opcodes.JSR) {
        return false;
      }
      frames |= next instanceof FrameNode;
      branches |=
          next instanceof JumpInsnNode
              || next instanceof TableSwitchInsnNode
              || next instanceof LookupSwitchInsnNode;
    }
    return version > Opcodes.V1_6 || (version == Opcodes.V1_6 && (frames || !branches));
  }

  /**
   * The slots before each instruction. Null where no handler may be: in dead code, and while a
   * variable holds an object whose constructor has not run. Equal neighbours are one list.
   */
  static List<@Nullable List<Object>> before(ClassNode type, MethodNode method)
      throws AnalyzerException {
    List<@Nullable List<Object>> all = new ArrayList<>(method.instructions.size());
    if (!areUsed(type, method)) {
      return inferred(type, method, all);
    }
    AnalyzerAdapter verifier =
        new AnalyzerAdapter(type.name, method.access, method.name, method.desc, null);
    for (AbstractInsnNode next : method.instructions) {
      List<Object> slots = verifier.locals;
      boolean unready = slots == null;
      for (int i = 0; !unready && i < slots.size(); i++) {
        unready = Opcodes.UNINITIALIZED_THIS.equals(slots.get(i)) || slots.get(i) instanceof Label;
      }
      add(all, unready ? null : slots);
      next.accept(verifier);
    }
    return all;
  }

  private static List<@Nullable List<Object>> inferred(
      ClassNode type, MethodNode method, List<@Nullable List<Object>> all)
      throws AnalyzerException {
    // This analysis does not know what is constructed, but old compilers nest their calls.
    int unconstructed = method.name.equals("<init>") ? 1 : 0;
    for (Frame<BasicValue> frame :
        new Analyzer<>(new BasicInterpreter()).analyze(type.name, method)) {
      AbstractInsnNode next = method.instructions.get(all.size());
      List<Object> slots = frame == null || unconstructed > 0 ? null : new ArrayList<>();
      for (int i = 0; slots != null && i < frame.getLocals(); i++) {
        Type known = frame.getLocal(i).getType();
        slots.add(known == null || known.getSort() == Type.VOID ? Opcodes.TOP : of(known));
      }
      add(all, slots);
      if (unconstructed > 0 && next.getOpcode() == Opcodes.NEW) {
        unconstructed++;
      } else if (unconstructed > 0
          && next instanceof MethodInsnNode call
          && call.name.equals("<init>")) {
        unconstructed--;
      }
    }
    return all;
  }

  private static void add(List<@Nullable List<Object>> all, @Nullable List<Object> slots) {
    List<Object> last = all.isEmpty() ? null : all.get(all.size() - 1);
    all.add(slots == null ? null : slots.equals(last) ? last : new ArrayList<>(slots));
  }
}
