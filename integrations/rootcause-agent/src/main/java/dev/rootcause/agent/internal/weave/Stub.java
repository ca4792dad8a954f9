package dev.rootcause.agent.internal.weave;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.TOP;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A handler that passes variables to the recorder and throws the exception on. Instructions share
 * one if they agree in all of this.
 *
 * @param slots what its frame has, or null if the method has no frames
 * @param own the method's own handlers around those instructions, which get the exception next
 * @param mark one of {@link Site}'s
 */
record Stub(Shown shown, @Nullable List<Object> slots, List<TryCatchBlockNode> own, char mark) {
  /**
   * The gateway has an overload for each number up to this, because an array takes twice the code.
   */
  private static final int OVERLOADS = 6;

  private static final String THROWABLE = "java/lang/Throwable";

  // Written out for the same reason as a variable's.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stub it
        && mark == it.mark
        && shown.more() == it.shown.more()
        && shown.variables().equals(it.shown.variables())
        && shown.unseen().equals(it.shown.unseen())
        && Objects.equals(slots, it.slots)
        && own.equals(it.own);
  }

  @Override
  public int hashCode() {
    return shown.variables().hashCode() + mark;
  }

  /**
   * Adds the code and its entries at the end of the method. The exception waits in {@code spare}.
   */
  void write(MethodNode method, LabelNode start, String site, int spare, ClassNode type) {
    LabelNode call = new LabelNode();
    LabelNode called = new LabelNode();
    LabelNode failed = new LabelNode();
    LabelNode end = new LabelNode();
    InsnList code = method.instructions;
    code.add(start);
    frame(code, -1);
    code.add(new InsnNode(DUP));
    code.add(new VarInsnNode(ASTORE, spare));
    code.add(call);
    // Nothing is allocated before this answer, not even the string.
    code.add(new InsnNode(DUP));
    ask(code, "hasRoomFor", "(L" + THROWABLE + ";)Z", called);
    code.add(new InsnNode(DUP));
    code.add(new LdcInsnNode(site));
    ask(code, "wants", "(L" + THROWABLE + ";Ljava/lang/String;)Z", called);
    if ((type.version & 0xffff) >= Opcodes.V1_7 && shown.hasObject()) {
      code.add(ColdPath.instruction());
    }
    code.add(new LdcInsnNode(site));
    String values = load(code, type.name);
    code.add(
        new MethodInsnNode(
            INVOKESTATIC,
            Gateway.NAME,
            "thrown",
            "(L" + THROWABLE + ";Ljava/lang/String;" + values + ")L" + THROWABLE + ";",
            false));
    code.add(called);
    frame(code, spare);
    code.add(new InsnNode(ATHROW));
    // Or else our own StackOverflowError would replace the application's exception.
    code.add(failed);
    frame(code, spare);
    code.add(new InsnNode(POP));
    code.add(new VarInsnNode(ALOAD, spare));
    code.add(new InsnNode(ATHROW));
    code.add(end);
    method.tryCatchBlocks.add(new TryCatchBlockNode(call, called, failed, null));
    own.forEach(
        entry ->
            method.tryCatchBlocks.add(
                new TryCatchBlockNode(called, end, entry.handler, entry.type)));
  }

  private static void ask(InsnList code, String question, String descriptor, LabelNode ifNot) {
    code.add(new MethodInsnNode(INVOKESTATIC, Gateway.NAME, question, descriptor, false));
    code.add(new JumpInsnNode(Opcodes.IFEQ, ifNot));
  }

  /** The classes that the method's own {@code catch} clauses take here. */
  List<String> catches() {
    List<String> types = new ArrayList<>();
    for (TryCatchBlockNode entry : own) {
      if (entry.type != null) {
        types.add(entry.type.replace('/', '.'));
      }
    }
    return types;
  }

  /** Returns the descriptor of what it has put on the stack. */
  private String load(InsnList code, String owner) {
    List<Variable> variables = shown.variables();
    if (variables.size() <= OVERLOADS) {
      variables.forEach(variable -> variable.load(code, owner));
      return "Ljava/lang/Object;".repeat(variables.size());
    }
    code.add(new IntInsnNode(BIPUSH, variables.size()));
    code.add(new TypeInsnNode(ANEWARRAY, StackMaps.OBJECT));
    for (int i = 0; i < variables.size(); i++) {
      code.add(new InsnNode(DUP));
      code.add(new IntInsnNode(BIPUSH, i));
      variables.get(i).load(code, owner);
      code.add(new InsnNode(AASTORE));
    }
    return "[Ljava/lang/Object;";
  }

  private void frame(InsnList code, int spare) {
    if (slots != null) {
      List<Object> all = new ArrayList<>(slots);
      while (all.size() <= spare) {
        all.add(all.size() == spare ? THROWABLE : TOP);
      }
      Object[] locals = StackMaps.byValue(all);
      code.add(new FrameNode(F_NEW, locals.length, locals, 1, new Object[] {THROWABLE}));
    }
  }
}
