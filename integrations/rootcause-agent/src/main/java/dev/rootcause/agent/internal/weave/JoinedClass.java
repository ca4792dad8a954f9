package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.MethodNode;

/** Writes joins into one class. Its other methods are copied unread, which shortens start-up. */
final class JoinedClass extends ClassVisitor {
  private static final int VERSION_OFFSET = 6;

  private final ClassReader in;
  private final List<JoinWriter> writers;
  private final Set<JoinWriter> written = new HashSet<>();

  JoinedClass(byte[] bytes, List<JoinWriter> writers) {
    super(Weaver.ASM);
    this.in = new ClassReader(bytes);
    this.writers = writers;
    this.cv = new ClassWriter(in, 0);
    in.accept(this, ClassReader.EXPAND_FRAMES);
  }

  boolean lacksARequiredPlace() {
    return writers.stream().anyMatch(it -> it.join.required() && !written.contains(it));
  }

  /** Null if nothing has changed. */
  byte @Nullable [] bytes() {
    return written.isEmpty() ? null : ((ClassWriter) cv).toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    List<JoinWriter> due = new ArrayList<>();
    for (JoinWriter writer : writers) {
      if (writer.isFor(access, name + descriptor)) {
        due.add(writer);
      }
    }
    if (due.isEmpty()) {
      return out;
    }
    return new MethodNode(Weaver.ASM, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        for (JoinWriter writer : due) {
          if (writer.write(in.getClassName(), in.readUnsignedShort(VERSION_OFFSET), this)) {
            written.add(writer);
          }
        }
        accept(out);
      }
    };
  }
}
