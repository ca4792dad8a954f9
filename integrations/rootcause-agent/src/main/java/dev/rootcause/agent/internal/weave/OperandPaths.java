package dev.rootcause.agent.internal.weave;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Names an instruction's result as a {@link Site} does. It runs too often for patterns. */
final class OperandPaths {
  private static final int MAX_CONSTANT = 40;
  private static final int MAX_PATH = 80;
  private static final Set<String> ASKING =
      Set.of(
          "get getOrDefault containsKey remove set path charAt codePointAt substring subSequence"
              .split(" ", -1));

  private OperandPaths() {}

  /** For an instruction that takes nothing from the stack. */
  static @Nullable String ofNew(AbstractInsnNode next, ClassNode owner) {
    if (next instanceof FieldInsnNode field) {
      return field.owner.equals(owner.name) && Variable.ofStatic(owner, field.name) != null
          ? field.name
          : null;
    }
    int op = next.getOpcode();
    String constant =
        op >= Opcodes.ICONST_0 && op <= Opcodes.ICONST_5
            ? String.valueOf(op - Opcodes.ICONST_0)
            : next instanceof IntInsnNode number
                ? String.valueOf(number.operand)
                : next instanceof LdcInsnNode ldc ? ldc.cst.toString() : "";
    return constant.length() <= MAX_CONSTANT && isWord(constant, "-.") ? "=" + constant : null;
  }

  /** For one that takes the slots from an index on. */
  static @Nullable String ofResult(AbstractInsnNode next, Operand[] stack, int first) {
    int op = next.getOpcode();
    String from = stack[first].path();
    if (from == null || op == Opcodes.CHECKCAST) {
      return from;
    }
    boolean isAlone = first + 1 == stack.length;
    String second = isAlone ? null : stack[first + 1].path();
    String name = next instanceof MethodInsnNode call ? call.name : "";
    if ((name.equals("valueOf") || name.equals("intValue"))
        && (isAlone || (first + 2 == stack.length && isWideArgument((MethodInsnNode) next)))) {
      return from;
    } else if (from.charAt(0) == '=' || from.length() > MAX_PATH || op == Opcodes.INVOKESTATIC) {
      return null;
    } else if (op == Opcodes.IADD || op == Opcodes.ISUB) {
      return second != null && isCount(second) && from.indexOf('+') < 0
          ? from + (op == Opcodes.IADD ? "+" : "+-") + second.substring(1)
          : null;
    } else if ((op >= Opcodes.IALOAD && op <= Opcodes.SALOAD)
        || (!isAlone && ASKING.contains(name))) {
      return from + "[" + (second == null || second.indexOf('[') >= 0 ? "" : second) + "]";
    }
    // A method without arguments most often returns the field of its name. If there is none, the
    // path ends.
    String field = next instanceof FieldInsnNode read ? read.name : isAlone ? propertyOf(name) : "";
    return isWord(field, "") ? from + "." + field : null;
  }

  private static boolean isWideArgument(MethodInsnNode call) {
    return call.desc.startsWith("(J)") || call.desc.startsWith("(D)");
  }

  private static String propertyOf(String method) {
    int from = method.startsWith("_") ? 1 : 0;
    int start = from + (method.startsWith("get", from) ? 3 : method.startsWith("is", from) ? 2 : 0);
    return start > from && start < method.length() && Character.isUpperCase(method.charAt(start))
        ? method.substring(0, from)
            + Character.toLowerCase(method.charAt(start))
            + method.substring(start + 1)
        : method;
  }

  private static boolean isCount(String path) {
    boolean is = path.charAt(0) == '=';
    for (int i = 1; is && i < path.length(); i++) {
      is = path.charAt(i) >= '0' && path.charAt(i) <= '9';
    }
    return is;
  }

  /** Whether it has ASCII letters, digits and underscores alone, or after the first some others. */
  static boolean isWord(String text, String others) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isPlain =
          (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
      if (!isPlain && (i == 0 || others.indexOf(c) < 0)) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
