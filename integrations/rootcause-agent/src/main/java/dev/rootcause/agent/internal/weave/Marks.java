package dev.rootcause.agent.internal.weave;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** What lets the recorder tell an exception that goes on from one that is thrown a second time. */
final class Marks {
  private final MethodNode method;
  private final boolean hasFrames;
  private final int firstHandler;

  /** The first instruction that can run after a handler, which in a loop lies before it. */
  private final int afterHandler;

  Marks(MethodNode method, boolean hasFrames) {
    this.method = method;
    this.hasFrames = hasFrames;
    InsnList code = method.instructions;
    int first = code.size();
    for (TryCatchBlockNode entry : method.tryCatchBlocks) {
      first = Math.min(first, code.indexOf(entry.handler));
    }
    firstHandler = first;
    for (int i = code.size() - 1; i >= first; i--) {
      first =
          code.get(i) instanceof JumpInsnNode jump
              ? Math.min(first, code.indexOf(jump.label))
              : first;
    }
    afterHandler = first;
  }

  /** Whether the instruction's mark may differ from that of its neighbours. */
  static boolean isSpecial(AbstractInsnNode next) {
    return next.getOpcode() == Opcodes.ATHROW
        || (next instanceof MethodInsnNode call
            && call.owner.equals("kotlin/ResultKt")
            && call.name.equals("throwOnFailure"));
  }

  /** One of {@link Site}'s. */
  char at(int index, List<Object> slots) {
    AbstractInsnNode next = method.instructions.get(index);
    boolean rethrows = index > firstHandler && (!hasFrames || holdsException(slots));
    if (next.getOpcode() == Opcodes.ATHROW) {
      AbstractInsnNode source = next.getPrevious();
      while (source.getOpcode() < 0 || source.getOpcode() == Opcodes.CHECKCAST) {
        source = source.getPrevious();
      }
      rethrows |= index > afterHandler && source.getOpcode() == Opcodes.ALOAD;
    } else if (isSpecial(next)) {
      // A coroutine starts each of its states with that call, and getOrThrow() is one too.
      if (method.name.equals("invokeSuspend")
          || method.desc.contains("Lkotlin/coroutines/Continuation;)")) {
        return Site.RESUMES;
      }
      rethrows = index > firstHandler;
    }
    return rethrows ? Site.MAY_RETHROW : Site.PLAIN;
  }

  private boolean holdsException(List<Object> slots) {
    for (Object slot : slots) {
      if (slot instanceof String type
          && (type.endsWith("Exception")
              || type.equals("java/lang/Throwable")
              || method.tryCatchBlocks.stream().anyMatch(entry -> type.equals(entry.type)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a parameter keeps its value for the whole call. */
  boolean isFixed(int slot) {
    for (AbstractInsnNode next : method.instructions) {
      if ((next instanceof IincInsnNode step && step.var == slot)
          || (next instanceof VarInsnNode store
              && store.var == slot
              && store.getOpcode() >= Opcodes.ISTORE)) {
        return false;
      }
    }
    return true;
  }
}
