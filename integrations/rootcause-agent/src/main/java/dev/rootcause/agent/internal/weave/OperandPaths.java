package dev.rootcause.agent.internal.weave;

import java.util.List;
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
  /** Ends the path of an earlier copy. Like a getter's colon, it makes what follows a guess. */
  static final String COPIED = ":";

  private static final int MAX_CONSTANT = 40;
  private static final int MAX_PATH = 80;
  private static final Set<String> ASKING =
      Set.of(
          "get getOrDefault containsKey remove set path charAt codePointAt substring subSequence"
              .split(" ", -1));

  private static final Set<String> BOXES =
      Set.of(
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Character",
          "java/lang/Double",
          "java/lang/Number");
  private static final List<String> GETTERS = List.of("get", "is");

  private OperandPaths() {}

  /** For an instruction that takes nothing from the stack. Takes the method's variables. */
  static @Nullable String ofNew(AbstractInsnNode next, ClassNode owner, List<Variable> variables) {
    if (next instanceof FieldInsnNode field) {
      boolean isShown =
          field.owner.equals(owner.name) && Variable.ofStatic(owner, field.name) != null;
      return isShown && !Shown.namesOf(variables).contains(field.name) ? field.name : null;
    }
    String constant = constantOf(next);
    return constant.length() <= MAX_CONSTANT && isWord(constant, "-.") ? "=" + constant : null;
  }

  private static String constantOf(AbstractInsnNode next) {
    if (next.getOpcode() >= Opcodes.ICONST_0 && next.getOpcode() <= Opcodes.ICONST_5) {
      return String.valueOf(next.getOpcode() - Opcodes.ICONST_0);
    }
    if (next instanceof IntInsnNode number) {
      return String.valueOf(number.operand);
    }
    return next instanceof LdcInsnNode ldc ? ldc.cst.toString() : "";
  }

  /** For one that takes the slots from an index on. */
  static @Nullable String ofResult(AbstractInsnNode next, Operand[] stack, int first) {
    int op = next.getOpcode();
    String from = stack[first].path();
    if (from == null
        || op == Opcodes.CHECKCAST
        || (next instanceof MethodInsnNode call && (boxes(call) || unboxes(call)))) {
      return from;
    }
    if (from.charAt(0) == '='
        || from.length() > MAX_PATH
        || isSum(from)
        || op == Opcodes.INVOKESTATIC) {
      return null;
    }
    boolean isAlone = first + 1 == stack.length;
    String second = isAlone ? null : stack[first + 1].path();
    String name = next instanceof MethodInsnNode call ? call.name : "";
    if (op == Opcodes.IADD || op == Opcodes.ISUB) {
      String sign = op == Opcodes.IADD ? "+" : "+-";
      return second != null && isCount(second) ? from + sign + second.substring(1) : null;
    }
    if ((op >= Opcodes.IALOAD && op <= Opcodes.SALOAD) || (!isAlone && ASKING.contains(name))) {
      return from + "[" + (second == null || second.indexOf('[') >= 0 ? "" : second) + "]";
    }
    if (next instanceof FieldInsnNode read) {
      return isWord(read.name, "") ? from + "." + read.name : null;
    }
    // A method without arguments most often returns the field of its name, but that is a guess.
    return isAlone && isWord(name, "") ? from + ":" + propertyOf(name) : null;
  }

  static boolean isSum(String path) {
    return path.lastIndexOf('+') > path.lastIndexOf(']');
  }

  /** Whether it is an item at a known index, and no getter lies on the way to either. */
  static boolean isExactItem(String path) {
    return path.endsWith("]") && !path.contains("[]") && path.indexOf(':') < 0;
  }

  /** Whether a variable or field of this name is a part of the path. */
  static boolean mentions(String path, String name) {
    for (int at = path.indexOf(name); at >= 0; at = path.indexOf(name, at + 1)) {
      int end = at + name.length();
      if ((at == 0 || !Character.isJavaIdentifierPart(path.charAt(at - 1)))
          && (end == path.length() || !Character.isJavaIdentifierPart(path.charAt(end)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean boxes(MethodInsnNode call) {
    return BOXES.contains(call.owner) && call.name.equals("valueOf") && call.desc.charAt(2) == ')';
  }

  static boolean unboxes(MethodInsnNode call) {
    return BOXES.contains(call.owner) && call.name.endsWith("Value");
  }

  /** Such as {@code total} for {@code getTotal}. */
  private static String propertyOf(String method) {
    int from = method.startsWith("_") ? 1 : 0;
    for (String prefix : GETTERS) {
      int start = from + prefix.length();
      if (method.startsWith(prefix, from)
          && start < method.length()
          && Character.isUpperCase(method.charAt(start))) {
        return method.substring(0, from)
            + Character.toLowerCase(method.charAt(start))
            + method.substring(start + 1);
      }
    }
    return method;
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
