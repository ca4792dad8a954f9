package dev.rootcause.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import shop.Targets;

/**
 * An application's class that cannot be woven runs as it is, and its entries give the true reason.
 */
class UnwovenIT {
  private static String output;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    write(folder, "Early", 1, Opcodes.IRETURN);
    write(folder, "Unlinkable", 1, Opcodes.ARETURN);
    write(folder, "Huge", 23_000, Opcodes.IRETURN);
    output =
        Jvm.main(Targets.class)
            .classPath("target/test-classes" + File.pathSeparator + folder)
            .options(
                Agents.probe(folder) + "=shop.Early,shop.Unlinkable",
                Agents.ROOTCAUSE,
                "-Xlog:redefine+class+load=info")
            .arguments("shop.Early", "shop.Huge")
            .run()
            .output();
  }

  /** Its methods divide by zero, and the first is public. */
  private static void write(Path folder, String name, int methods, int returns) throws IOException {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V17, ACC_PUBLIC, "shop/" + name, null, "java/lang/Object", null);
    for (int i = 0; i < methods; i++) {
      MethodVisitor code =
          type.visitMethod(ACC_STATIC | (i == 0 ? ACC_PUBLIC : 0), "m" + i, "()I", null, null);
      code.visitInsn(Opcodes.ICONST_1);
      code.visitInsn(Opcodes.ICONST_0);
      code.visitInsn(Opcodes.IDIV);
      code.visitInsn(returns);
      code.visitMaxs(0, 0);
    }
    Files.write(
        Files.createDirectories(folder.resolve("shop")).resolve(name + ".class"),
        type.toByteArray());
  }

  @Test
  void classThatAnotherAgentHasLoaded_isNotRedefinedAndTheAgentStarts() {
    assertThat(output)
        .containsOnlyOnce("Rootcause is active")
        .doesNotContain("could not start", "redefined name=shop.");
    assertThat(Agents.values(output, "shop.Early"))
        .startsWith("missing in shop.Early: it had loaded before Rootcause started");
  }

  @Test
  void classWithTooManyConstants_isSaidNotToBeWoven() {
    assertThat(Agents.values(output, "shop.Huge"))
        .startsWith("missing in shop.Huge: the class could not be woven");
  }
}
