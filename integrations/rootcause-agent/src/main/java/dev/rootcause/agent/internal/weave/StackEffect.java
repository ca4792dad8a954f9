package dev.rootcause.agent.internal.weave;

import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/** How many slots an instruction takes from the stack, and how many it puts there. */
final class StackEffect {
  /** One digit for each opcode, 50 to a line. A test compares them with ASM's analyzer. */
  private static final String TAKEN =
      "00000000000000000000000000000000000000000000002222"
          + "22221212100000000000000000000343433331212323422424"
          + "24242424242424241212232323242424011122211122211142"
          + "24411111122222222000111212100000000000111111110011";

  private static final String PUT =
      "01111111122111221100012121000000000000000000001212"
          + "11110000000000000000000000000000000000000000001212"
          + "12121212121212121212121212121212021211212212111111"
          + "11100000000000000010000000000000000001111011000000";

  /** From DUP to SWAP: which of the slots taken go back, where 0 is the deepest. */
  private static final String[] SHUFFLES = {"00", "101", "2012", "0101", "12012", "230123", "10"};

  private StackEffect() {}

  static int taken(AbstractInsnNode next) {
    int op = next.getOpcode();
    if (next instanceof MethodInsnNode call) {
      return (Type.getArgumentsAndReturnSizes(call.desc) >> 2)
          - (op == Opcodes.INVOKESTATIC ? 1 : 0);
    } else if (next instanceof InvokeDynamicInsnNode call) {
      return (Type.getArgumentsAndReturnSizes(call.desc) >> 2) - 1;
    } else if (next instanceof FieldInsnNode field) {
      return (op >= Opcodes.GETFIELD ? 1 : 0) + (isRead(op) ? 0 : sizeAt(field.desc, 0));
    }
    return next instanceof MultiANewArrayInsnNode array ? array.dims : TAKEN.charAt(op) - '0';
  }

  /** Not for an instruction that has a {@link #shuffle}. */
  static int put(AbstractInsnNode next) {
    if (next instanceof MethodInsnNode call) {
      return sizeAt(call.desc, call.desc.lastIndexOf(')') + 1);
    } else if (next instanceof InvokeDynamicInsnNode call) {
      return sizeAt(call.desc, call.desc.lastIndexOf(')') + 1);
    } else if (next instanceof FieldInsnNode field) {
      return isRead(next.getOpcode()) ? sizeAt(field.desc, 0) : 0;
    } else if (next instanceof LdcInsnNode ldc) {
      return ldc.cst instanceof ConstantDynamic constant
          ? constant.getSize()
          : ldc.cst instanceof Long || ldc.cst instanceof Double ? 2 : 1;
    }
    return next instanceof MultiANewArrayInsnNode ? 1 : PUT.charAt(next.getOpcode()) - '0';
  }

  /** Empty unless the instruction only copies or swaps slots. */
  static String shuffle(int op) {
    return op >= Opcodes.DUP && op <= Opcodes.SWAP ? SHUFFLES[op - Opcodes.DUP] : "";
  }

  private static boolean isRead(int op) {
    return op == Opcodes.GETFIELD || op == Opcodes.GETSTATIC;
  }

  private static int sizeAt(String descriptor, int at) {
    char type = descriptor.charAt(at);
    return type == 'V' ? 0 : type == 'J' || type == 'D' ? 2 : 1;
  }
}
