package dev.rootcause.agent.internal.weave;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;

/**
 * Asks HotSpot not to copy the gateway's methods for values into their callers. Each copy makes a
 * woven method's machine code larger, until that is itself too large to inline. HotSpot heeds its
 * internal annotation in classes of the boot loader, and any other JVM ignores it.
 */
final class NotInlined extends ClassVisitor {
  NotInlined(ClassVisitor next) {
    super(Weaver.ASM, next);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (name.matches("hasRoomFor|wants|thrown|box|given|newTask")) {
      method.visitAnnotation("Ljdk/internal/vm/annotation/DontInline;", true).visitEnd();
    }
    return method;
  }
}
