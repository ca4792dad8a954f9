package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The method of a class file that a frame is running. It is found by its name and line, because
 * from Java 22 on, asking a frame for its descriptor loads the classes in it.
 *
 * @param instruction the index of the one that the frame is at, or -1 if the frame does not fit
 */
record FoundMethod(ClassNode type, MethodNode method, int instruction) {

  /** Null if none could be the frame's, or more than one. */
  static @Nullable FoundMethod in(byte[] file, StackTraceElement frame, int offset, int slots) {
    ClassNode type = new Overloads(frame.getMethodName());
    List<FoundMethod> marked = new ArrayList<>();
    new ClassReader(file) {
      @Override
      protected void readBytecodeInstructionOffset(int next) {
        if (next == offset) {
          MethodNode method = type.methods.get(type.methods.size() - 1);
          marked.add(new FoundMethod(type, method, method.instructions.size()));
        }
      }
    }.accept(type, ClassReader.EXPAND_FRAMES);
    int line = Math.max(0, frame.getLineNumber());
    List<MethodNode> onLine = new ArrayList<>(type.methods);
    onLine.removeIf(method -> !hasLine(method, line));
    List<FoundMethod> fitting = new ArrayList<>();
    for (FoundMethod each : marked) {
      int at = firstInstructionFrom(each.method, each.instruction);
      if (each.method.maxLocals == slots
          && lineOf(each.method.instructions.get(at)) == line
          && StubWriter.mayThrow(each.method.instructions.get(at))) {
        fitting.add(new FoundMethod(type, each.method, at));
      }
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    return onLine.size() == 1 ? new FoundMethod(type, onLine.get(0), -1) : null;
  }

  /** A label, a line number and a stack map frame come before the instruction that they are for. */
  private static int firstInstructionFrom(MethodNode method, int index) {
    int at = index;
    while (method.instructions.get(at).getOpcode() < 0) {
      at++;
    }
    return at;
  }

  /** 0 in a class without line numbers. */
  private static int lineOf(AbstractInsnNode instruction) {
    for (AbstractInsnNode next = instruction; next != null; next = next.getPrevious()) {
      if (next instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  private static boolean hasLine(MethodNode method, int line) {
    for (AbstractInsnNode next : method.instructions) {
      if (next instanceof LineNumberNode number && number.line == line) {
        return true;
      }
    }
    return line == 0 && method.instructions.size() > 0;
  }

  /** Reads the methods of one name, and skips the others. */
  private static final class Overloads extends ClassNode {
    private final String wanted;

    Overloads(String wanted) {
      super(Weaver.ASM);
      this.wanted = wanted;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      return name.equals(wanted)
          ? super.visitMethod(access, name, descriptor, signature, exceptions)
          : null;
    }
  }
}
