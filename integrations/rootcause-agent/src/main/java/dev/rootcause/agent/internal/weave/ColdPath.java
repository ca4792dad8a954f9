package dev.rootcause.agent.internal.weave;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * The instruction in each stub that does nothing. Until it has run, HotSpot leaves what follows it
 * out of compiled code. Without it, every object in a variable would escape to the recorder, and so
 * have to be allocated, as soon as any exception had been thrown anywhere.
 */
final class ColdPath {
  private static final Handle BOOTSTRAP =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Gateway.NAME,
          "link",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
          false);

  private ColdPath() {}

  static AbstractInsnNode instruction() {
    return new InvokeDynamicInsnNode("cold", "()V", BOOTSTRAP);
  }

  /** Runs one, so that the JDK has done its share of the work before anything fails. */
  static void rehearse() throws ReflectiveOperationException {
    String name = Type.getInternalName(ColdPath.class) + "$Rehearsal";
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V17, 0, name, null, StackMaps.OBJECT, null);
    MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    // The JDK compiles a method handle anew when it has been called 127 times.
    for (int i = 0; i < 130; i++) {
      instruction().accept(code);
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true);
  }
}
