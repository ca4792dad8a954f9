package dev.rootcause.agent.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V1_6;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Writes one {@link Join} into methods. */
final class JoinWriter {
  final Join join;
  private final int before;
  private final int after;
  private final int result;

  JoinWriter(Join join) {
    this.join = join;
    this.before = number(join.before());
    this.after = number(join.after());
    this.result = join.result() == null ? -1 : Gateway.register(join.result());
  }

  private static int number(@Nullable BiConsumer<Object, Object> advice) {
    return advice == null
        ? -1
        : Gateway.register(
            (self, argument) -> {
              advice.accept(self, argument);
              return self;
            });
  }

  /** Takes a method's flags, and its name with its descriptor. */
  boolean isFor(int access, String method) {
    return (access & (ACC_STATIC | ACC_ABSTRACT | ACC_NATIVE)) == 0
        && join.method().matcher(method).lookingAt();
  }

  /** Takes a method that this is for. Returns whether it has the place. */
  boolean write(String owner, int version, MethodNode method) {
    boolean found = join.callee() == null;
    InsnList code = method.instructions;
    int given = slotOf(join.argument(), method);
    // The method may assign to its parameter.
    int kept = after >= 0 ? method.maxLocals++ : given;
    for (AbstractInsnNode next : code.toArray()) {
      if (join.callee() != null) {
        if (next instanceof MethodInsnNode call
            && call.name.equals(join.callee())
            && !call.desc.endsWith("V")) {
          code.insert(next, filter(Type.getReturnType(call.desc)));
          found = true;
        }
      } else if (next.getOpcode() == ARETURN && result >= 0) {
        code.insertBefore(next, filter(Type.getReturnType(method.desc)));
      } else if (next.getOpcode() >= IRETURN && next.getOpcode() <= RETURN && after >= 0) {
        code.insertBefore(next, tell(0, kept, after));
      }
    }
    if (after >= 0) {
      tellOnThrow(owner, version, method, kept);
      keep(method, given, kept);
    }
    if (before >= 0) {
      code.insert(tell(slotOf(join.first(), method), given, before));
    }
    method.maxStack += 4;
    return found;
  }

  private void tellOnThrow(String owner, int version, MethodNode method, int kept) {
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    InsnList code = method.instructions;
    code.insert(start);
    code.add(handler);
    if (version >= V1_6) {
      Object[] locals = StackMaps.ofParameters(owner, method).toArray();
      code.add(
          new FrameNode(F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"}));
    }
    code.add(tell(0, kept, after));
    code.add(new InsnNode(ATHROW));
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }

  private static void keep(MethodNode method, int given, int kept) {
    for (AbstractInsnNode next : method.instructions) {
      if (next instanceof FrameNode frame) {
        List<Object> slots = StackMaps.bySlot(frame.local);
        slots.addAll(Collections.nCopies(kept - slots.size(), Opcodes.TOP));
        slots.add(StackMaps.OBJECT);
        frame.local = Arrays.asList(StackMaps.byValue(slots));
      }
    }
    method.instructions.insert(new VarInsnNode(Opcodes.ASTORE, kept));
    method.instructions.insert(new VarInsnNode(ALOAD, given));
  }

  /** That of the method's own object, for -1 or if it has no parameters. */
  private static int slotOf(int argument, MethodNode method) {
    Type[] parameters = Type.getArgumentTypes(method.desc);
    int slot = 1;
    for (int i = 0; i < argument; i++) {
      slot += parameters[i].getSize();
    }
    return parameters.length == 0 || argument < 0 ? 0 : slot;
  }

  private static InsnList tell(int first, int slot, int advice) {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(ALOAD, first));
    code.add(new VarInsnNode(ALOAD, slot));
    call(code, advice).add(new InsnNode(POP));
    return code;
  }

  private InsnList filter(Type value) {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(ALOAD, 0));
    call(code, result).add(new TypeInsnNode(CHECKCAST, value.getInternalName()));
    return code;
  }

  private static InsnList call(InsnList code, int advice) {
    code.add(new IntInsnNode(SIPUSH, advice));
    code.add(new MethodInsnNode(INVOKESTATIC, Gateway.NAME, "call", Gateway.CALL, false));
    return code;
  }
}
