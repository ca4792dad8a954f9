package dev.rootcause.agent.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each lambda a class file. The JVM would make those classes as the program starts, which
 * takes several times as long as loading them.
 */
public final class Lambdas {
  private Lambdas() {}

  /** Takes a folder of class files, and changes it in place. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Map<String, ClassNode> classes = read(folder);
    for (ClassNode type : classes.values()) {
      // As a member of the nest, a lambda's class may call the private method that holds its body.
      ClassNode host = Objects.requireNonNull(classes.get(hostOf(type)));
      int count = 0;
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode next : method.instructions.toArray()) {
          if (next instanceof InvokeDynamicInsnNode site && LambdaClass.isFor(site)) {
            LambdaClass lambda = new LambdaClass(type.name + "$$Lambda" + count++, site);
            method.instructions.set(site, lambda.creation());
            host.visitNestMember(lambda.name());
            Files.write(folder.resolve(lambda.name() + ".class"), lambda.bytes(host.name));
          }
        }
      }
    }
    for (ClassNode type : classes.values()) {
      ClassWriter out = new ClassWriter(0);
      type.accept(out);
      Files.write(folder.resolve(type.name + ".class"), out.toByteArray());
    }
  }

  private static String hostOf(ClassNode type) {
    return Objects.requireNonNullElse(type.nestHostClass, type.name);
  }

  private static Map<String, ClassNode> read(Path folder) throws IOException {
    Map<String, ClassNode> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
    }
    return classes;
  }
}
