package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A variable that a person wrote, from one instruction of its method up to another. */
public record Variable(String name, int slot, Type type, int from, int to) {
  /** The slot of a static field. */
  static final int STATIC = -1;

  private static final Set<String> COROUTINES = Set.of("$continuation", "$completion", "$result");
  private static final List<String> MACHINERY = List.of("Log;", "Logger;", "Tracer;", "Companion;");

  /** In the order of their slots. Without debug information, the arguments alone. */
  static List<Variable> of(MethodNode method) {
    InsnList code = method.instructions;
    List<Variable> all = new ArrayList<>();
    List<LocalVariableNode> table = Objects.requireNonNullElse(method.localVariables, List.of());
    if ((method.access & Opcodes.ACC_BRIDGE) != 0 || method.name.startsWith("access$")) {
      return all;
    }
    for (LocalVariableNode local : table) {
      // Kotlin marks its own with a dollar sign, and names a receiver after its function.
      String name =
          local.name.startsWith("$this$") && !local.name.endsWith("$iv")
              ? "receiver"
              : local.name.startsWith("$") && !COROUTINES.contains(local.name)
                  ? local.name.substring(1)
                  : local.name;
      if (isWritten(name)) {
        all.add(
            new Variable(
                name,
                local.index,
                Type.getType(local.desc),
                code.indexOf(local.start),
                code.indexOf(local.end)));
      }
    }
    boolean written =
        (method.access & Opcodes.ACC_SYNTHETIC) == 0 || method.name.contains("lambda");
    if (table.isEmpty() && written) {
      int slot = 0;
      if ((method.access & Opcodes.ACC_STATIC) == 0) {
        all.add(new Variable("this", slot++, Type.getObjectType(StackMaps.OBJECT), 0, code.size()));
      }
      Type[] types = Type.getArgumentTypes(method.desc);
      boolean named = method.parameters != null && method.parameters.size() == types.length;
      for (int i = 0; i < types.length; slot += types[i++].getSize()) {
        String name = named ? method.parameters.get(i).name : null;
        all.add(new Variable(name == null ? "arg" + i : name, slot, types[i], 0, code.size()));
      }
    }
    return Sorting.byRank(all, Variable::slot);
  }

  private static boolean isWritten(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) == '$' || !Character.isJavaIdentifierPart(name.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** A static field that the class declares, or null if it is none that could explain a failure. */
  static @Nullable Variable ofStatic(ClassNode owner, String name) {
    for (FieldNode field : owner.fields) {
      if (field.name.equals(name)
          && (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC))
              == Opcodes.ACC_STATIC
          && OperandPaths.isWord(name, "")
          && !isMachinery(field.desc)) {
        return new Variable(name, STATIC, Type.getType(field.desc), 0, 0);
      }
    }
    return null;
  }

  private static boolean isMachinery(String descriptor) {
    for (String ending : MACHINERY) {
      if (descriptor.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  /** What a stub calls the parameter with this index. */
  public static String nameOfParameter(MethodNode method, int index) {
    int slot = (method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
    for (int i = 0; i < index; i++) {
      slot += Type.getArgumentTypes(method.desc)[i].getSize();
    }
    int own = slot;
    return of(method).stream()
        .filter(each -> each.slot == own)
        .min(Comparator.comparingInt(Variable::from))
        .map(Variable::name)
        .orElse("");
  }

  /** The table is not trusted: the verifier must know the slot to hold such a value too. */
  boolean isLive(int instruction, List<Object> slots) {
    Object known = slot < slots.size() ? slots.get(slot) : Opcodes.TOP;
    return instruction >= from
        && instruction < to
        && (isObject()
            ? known instanceof String || Opcodes.NULL.equals(known)
            : known.equals(StackMaps.of(type)));
  }

  // A record's own two go through method handles, which are slow until they are compiled.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable it
        && slot == it.slot
        && from == it.from
        && to == it.to
        && name.equals(it.name)
        && type.equals(it.type);
  }

  @Override
  public int hashCode() {
    return 31 * slot + name.hashCode();
  }

  boolean isObject() {
    return type.getSort() >= Type.ARRAY;
  }

  /** Puts its value on the stack, as an object. */
  void load(InsnList code, String owner) {
    code.add(
        slot == STATIC
            ? new FieldInsnNode(Opcodes.GETSTATIC, owner, name, type.getDescriptor())
            : new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
    if (!isObject()) {
      code.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC,
              Gateway.NAME,
              "box",
              "(" + type + ")Ljava/lang/Object;",
              false));
    }
  }
}
