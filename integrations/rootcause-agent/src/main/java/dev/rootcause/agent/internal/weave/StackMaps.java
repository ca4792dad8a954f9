package dev.rootcause.agent.internal.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The entries of a stack map frame. Working them out loads no class. */
final class StackMaps {
  private StackMaps() {}

  /** The declared types of {@code this} and the parameters, which other agents insist on. */
  static List<Object> ofParameters(String owner, MethodNode method) {
    List<Object> locals = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      locals.add(owner);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      locals.add(of(parameter));
    }
    return locals;
  }

  static Object of(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> Opcodes.LONG;
      case Type.FLOAT -> Opcodes.FLOAT;
      case Type.DOUBLE -> Opcodes.DOUBLE;
      case Type.OBJECT, Type.ARRAY -> type.getInternalName();
      default -> Opcodes.INTEGER;
    };
  }
}
