package dev.rootcause.agent.internal.build;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for one instruction. */
record LambdaClass(String name, InvokeDynamicInsnNode site) {
  private static final Type OBJECT = Type.getType(Object.class);

  /** The other factory is for serializable lambdas and bridges, which are left to the JVM. */
  static boolean isFor(InvokeDynamicInsnNode site) {
    return site.bsm.getName().equals("metafactory");
  }

  /** What takes the instruction's place. A lambda that captures nothing has one instance. */
  AbstractInsnNode creation() {
    return captured().length == 0
        ? new FieldInsnNode(Opcodes.GETSTATIC, name, "ONLY", face().getDescriptor())
        : new MethodInsnNode(Opcodes.INVOKESTATIC, name, "of", site.desc, false);
  }

  byte[] bytes(String nestHost) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] faces = {face().getInternalName()};
    out.visit(Opcodes.V17, ACC_FINAL | ACC_SYNTHETIC, name, null, OBJECT.getInternalName(), faces);
    out.visitNestHost(nestHost);
    writeConstructor(out);
    writeFactory(out);
    writeCall(out);
    return out.toByteArray();
  }

  private Type self() {
    return Type.getObjectType(name);
  }

  private Type face() {
    return Type.getReturnType(site.desc);
  }

  private Type[] captured() {
    return Type.getArgumentTypes(site.desc);
  }

  private Method constructor() {
    return new Method("<init>", Type.VOID_TYPE, captured());
  }

  private void writeConstructor(ClassWriter out) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor(), null, null, out);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured().length; i++) {
      out.visitField(ACC_PRIVATE | ACC_FINAL, "v" + i, captured()[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self(), "v" + i, captured()[i]);
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeFactory(ClassWriter out) {
    boolean isConstant = captured().length == 0;
    Method factory = isConstant ? new Method("<clinit>", "()V") : new Method("of", site.desc);
    GeneratorAdapter code = new GeneratorAdapter(ACC_STATIC, factory, null, null, out);
    code.newInstance(self());
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self(), constructor());
    if (isConstant) {
      out.visitField(ACC_STATIC | ACC_FINAL, "ONLY", face().getDescriptor(), null, null);
      code.putStatic(self(), "ONLY", face());
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeCall(ClassWriter out) {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type exact = (Type) site.bsmArgs[2];
    Method method = new Method(site.name, erased.getDescriptor());
    GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC, method, null, null, out);
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured().length; i++) {
      code.loadThis();
      code.getField(self(), "v" + i, captured()[i]);
    }
    for (int i = 0; i < erased.getArgumentCount(); i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], exact.getArgumentTypes()[i]);
      convert(code, exact.getArgumentTypes()[i], wanted.get(captured().length + i));
    }
    code.visitMethodInsn(
        opcodeOf(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    // A result that is not wanted may stay on the stack.
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, result, exact.getReturnType());
    }
    code.returnValue();
    code.endMethod();
  }

  private static int opcodeOf(Handle body) {
    return switch (body.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> throw new IllegalArgumentException("No class can call " + body);
    };
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    boolean isObject = from.getSort() >= Type.ARRAY;
    boolean needsObject = to.getSort() >= Type.ARRAY;
    if (isObject && needsObject) {
      code.checkCast(to);
    } else if (isObject) {
      code.unbox(to);
    } else if (needsObject) {
      code.valueOf(from);
    } else {
      code.cast(from, to);
    }
  }
}
