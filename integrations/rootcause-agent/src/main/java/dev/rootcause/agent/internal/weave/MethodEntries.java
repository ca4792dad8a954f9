package dev.rootcause.agent.internal.weave;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Has two kinds of method speak as they are called. One takes an exception, as an exception handler
 * or a callback does. The other is a listener, which one thread calls for message after message.
 */
final class MethodEntries {
  private static final Pattern LISTENS =
      Pattern.compile(".*/((?!\\w*Event)\\w+Listener|KafkaHandler|RabbitHandler|Incoming);");

  /** The JVM's limit for a method is 65,535 bytes, and an instruction takes a few. */
  private static final int MAX_INSTRUCTIONS = 8_000;

  private MethodEntries() {}

  /** Returns whether the method has changed. */
  static boolean write(MethodNode method) {
    int size = method.instructions.size();
    if (size == 0 || size > MAX_INSTRUCTIONS || method.name.equals("<init>")) {
      return false;
    }
    InsnList code = new InsnList();
    if (mentionsAnException(method.desc)) {
      int slot = (method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      for (Type parameter : Type.getArgumentTypes(method.desc)) {
        if (parameter.getSort() == Type.OBJECT && mentionsAnException(parameter.getDescriptor())) {
          code.add(new VarInsnNode(Opcodes.ALOAD, slot));
          code.add(call("given", "(Ljava/lang/Object;)V"));
        }
        slot += parameter.getSize();
      }
    }
    if (code.size() == 0 && isListener(method)) {
      code.add(call("newTask", "()V"));
    }
    if (code.size() == 0) {
      return false;
    }
    method.instructions.insert(code);
    method.maxStack = Math.max(method.maxStack, 1);
    return true;
  }

  /** By name, since no class may be loaded. */
  private static boolean mentionsAnException(String descriptor) {
    return descriptor.contains("Exception;")
        || descriptor.contains("Throwable;")
        || descriptor.contains("Error;");
  }

  private static boolean isListener(MethodNode method) {
    for (AnnotationNode mark :
        Objects.requireNonNullElse(method.visibleAnnotations, List.<AnnotationNode>of())) {
      if (LISTENS.matcher(mark.desc).matches()) {
        return true;
      }
    }
    return method.name.equals("onMessage");
  }

  private static MethodInsnNode call(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Gateway.NAME, name, descriptor, false);
  }
}
