package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Targets that the build's compiler would not write. */
final class OddClasses {
  private OddClasses() {}

  static void write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("classes/shop"));
    compile(
        folder,
        "classes",
        "-g:none",
        "Bare",
        """
        package shop;
        public class Bare {
          int size = 2;
          public static void run() { new Bare().divide(7L, "a"); }
          void divide(long id, String name) {
            int local = 0;
            try { size /= local; } finally { System.out.println(name); }
          }
        }""");
    // A step takes six bytes, and a stub more than 20.
    compile(
        folder,
        "classes",
        "-g",
        "Large",
        """
        package shop;
        public class Large {
          public static void run() { int outer = 1; fits(0); }
          static void fits(int n) { %s grows(0); }
          static void grows(int n) { %s never(0); }
          static void never(int n) { %s divide(0); }
          static int divide(int by) { return 1 / by; }
        }"""
            .formatted(
                "n += 1000;".repeat(1_300),
                "n += 1000;".repeat(1_331),
                "n += 1000;".repeat(1_400)));
    Files.writeString(folder.resolve("module-info.java"), "module till { exports shop.till; }");
    compile(
        folder,
        "till",
        folder.resolve("module-info.java").toString(),
        "Till",
        """
        package shop.till;
        public class Till {
          int closed = 1;
          public static void run() { new Till().pay(0); }
          int pay(int amount) { return 1 / amount; }
        }""");
    Files.write(
        folder.resolve("classes/shop/Java4.class"), withSubroutine("shop/Java4", Opcodes.V1_4));
    Files.write(
        folder.resolve("classes/shop/Java6.class"), withSubroutine("shop/Java6", Opcodes.V1_6));
  }

  private static void compile(Path folder, String into, String more, String name, String source)
      throws IOException {
    String file = Files.writeString(folder.resolve(name + ".java"), source).toString();
    String debug = more.startsWith("-g") ? more : "-g";
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "--release",
                    "17",
                    "-proc:none",
                    "-d",
                    folder.resolve(into).toString(),
                    debug,
                    more,
                    file))
        .isZero();
  }

  /** {@code int by = 0; try { 1 / by; } finally { println(); }}, as old compilers wrote it. */
  private static byte[] withSubroutine(String name, int version) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(version, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
    MethodVisitor code =
        type.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "run", "()V", null, null);
    Label start = new Label();
    Label handler = new Label();
    Label subroutine = new Label();
    Label end = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, 0);
    code.visitLabel(start);
    code.visitInsn(Opcodes.ICONST_1);
    code.visitVarInsn(Opcodes.ILOAD, 0);
    code.visitInsn(Opcodes.IDIV);
    code.visitInsn(Opcodes.POP);
    code.visitJumpInsn(Opcodes.JSR, subroutine);
    code.visitInsn(Opcodes.RETURN);
    code.visitLabel(handler);
    code.visitVarInsn(Opcodes.ASTORE, 1);
    code.visitJumpInsn(Opcodes.JSR, subroutine);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitInsn(Opcodes.ATHROW);
    code.visitLabel(subroutine);
    code.visitVarInsn(Opcodes.ASTORE, 2);
    code.visitFieldInsn(Opcodes.GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/io/PrintStream", "println", "()V", false);
    code.visitVarInsn(Opcodes.RET, 2);
    code.visitLabel(end);
    code.visitLocalVariable("by", "I", null, start, end, 0);
    code.visitMaxs(0, 0);
    return type.toByteArray();
  }
}
