package dev.rootcause.agent.internal.weave;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;

/**
 * Asks HotSpot not to copy the gateway's methods for values into their callers. Each copy makes a
 * woven method's machine code larger, until that is itself too large to inline. HotSpot heeds its
 * internal annotations in classes of the boot loader, and any other JVM ignores them.
 *
 * <p>It also says which fields are set only once, so that calls through them can be inlined.
 */
final class CompilerHints extends ClassVisitor {
  private static final Set<String> STABLE = Set.of("ADVICE", "room", "interest");
  private static final Set<String> NOT_INLINED =
      Set.of("hasRoomFor", "wants", "thrown", "box", "given", "newTask");

  CompilerHints(ClassVisitor next) {
    super(Weaver.ASM, next);
  }

  @Override
  public FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    FieldVisitor field = super.visitField(access, name, descriptor, signature, value);
    if (STABLE.contains(name)) {
      field.visitAnnotation("Ljdk/internal/vm/annotation/Stable;", true).visitEnd();
    }
    return field;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (NOT_INLINED.contains(name)) {
      method.visitAnnotation("Ljdk/internal/vm/annotation/DontInline;", true).visitEnd();
    }
    return method;
  }
}
