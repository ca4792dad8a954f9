package dev.rootcause.agent.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NULL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.TOP;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Puts a {@link Stub} behind each instruction of a method that can throw. The stubs come first in
 * the exception table: placed last, they would miss what the method catches, and the variables of
 * its {@code try} blocks.
 */
final class StubWriter {
  /** HotSpot compiles no longer method. */
  private static final int COMPILED_BYTES = 8_000;

  private final ClassNode type;
  private final MethodNode method;
  private final AbstractInsnNode[] code;
  private final boolean hasFrames;

  private final List<Variable> variables;
  private final List<Object> parameters;

  /** A test keeps all its variables: what it has built explains what it asserts. */
  private final boolean isTest;

  private final Flow flow;
  private final Reads reads;
  private final Lifetimes lifetimes;
  private final ItemReads items;
  private final Set<String> loopItems;
  private final Map<Stub, Use> uses = new LinkedHashMap<>();
  private final List<TryCatchBlockNode> entries = new ArrayList<>();

  /** The first and last instruction of each entry. */
  private final List<AbstractInsnNode[]> ranges = new ArrayList<>();

  private record Use(LabelNode start, BitSet lines) {}

  private StubWriter(ClassNode type, MethodNode method) {
    this.type = type;
    this.method = method;
    this.code = method.instructions.toArray();
    this.hasFrames = StackMaps.areUsed(type, method);

    this.variables = Variable.of(method);
    this.parameters = StackMaps.bySlot(StackMaps.ofParameters(type.name, method));
    this.isTest = isTest(method);
    this.flow = new Flow(method);
    Operands operands = new Operands(type, method, variables, flow);
    this.reads = new Reads(code, operands);
    this.lifetimes = new Lifetimes(method, variables, operands, reads, parameters.size());
    this.items = new ItemReads(method, code, operands);
    this.loopItems = LoopItems.of(code, operands);
  }

  private static boolean isTest(MethodNode method) {
    for (AnnotationNode mark :
        Objects.requireNonNullElse(method.visibleAnnotations, List.<AnnotationNode>of())) {
      if (mark.desc.startsWith("Lorg/junit/") || mark.desc.startsWith("Lorg/testng/")) {
        return true;
      }
    }
    return false;
  }

  /** Returns null if no method has changed. One that cannot be woven stays as it is. */
  static byte @Nullable [] weave(byte[] bytes) {
    ClassNode type = new ClassNode();
    ClassReader in = new ClassReader(bytes);
    in.accept(type, ClassReader.EXPAND_FRAMES);
    boolean changed = false;
    for (int i = 0; i < type.methods.size(); i++) {
      MethodNode own = type.methods.get(i);
      if (!canThrow(own)) {
        continue;
      }
      try {
        MethodNode woven =
            new MethodNode(
                own.access,
                own.name,
                own.desc,
                own.signature,
                own.exceptions.toArray(new String[0]));
        own.accept(woven);
        if (!new StubWriter(type, woven).write()) {
          continue;
        }
        if (fits(own, woven)) {
          type.methods.set(i, woven);
          changed = true;
          continue;
        }
      } catch (AnalyzerException | RuntimeException unusual) {
        // It runs as it is, and shows no values.
      }
      Gaps.add(type.name + "." + own.name, "the method is too large or too odd to weave; split it");
    }
    for (MethodNode method : type.methods) {
      changed |= MethodEntries.write(method);
    }
    if (!changed) {
      return null;
    }
    // The constants keep their order. If another tool redefines the class, the JVM merges the two
    // pools, and it crashes on some records when entries have moved.
    ClassWriter out = new ClassWriter(in, 0);
    type.accept(out);
    return out.toByteArray();
  }

  private static boolean fits(MethodNode own, MethodNode woven) {
    int size = size(woven).getMaxSize();
    return size <= COMPILED_BYTES || (size < 60_000 && size(own).getMinSize() > COMPILED_BYTES);
  }

  private static CodeSizeEvaluator size(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    return size;
  }

  private static boolean canThrow(MethodNode method) {
    AbstractInsnNode next = method.instructions.getFirst();
    while (next != null && !canThrow(method, next)) {
      next = next.getNext();
    }
    return next != null;
  }

  /** Leaving out what fails only in theory keeps getters and setters small enough to inline. */
  private static boolean canThrow(MethodNode method, AbstractInsnNode next) {
    int op = next.getOpcode();
    if (op == GETFIELD || op == PUTFIELD) {
      AbstractInsnNode owner =
          op == GETFIELD
              ? next.getPrevious()
              : next.getPrevious() instanceof VarInsnNode value ? value.getPrevious() : null;
      return (method.access & ACC_STATIC) != 0
          || !(owner instanceof VarInsnNode load && load.getOpcode() == ALOAD && load.var == 0);
    }
    // It may run a class initializer.
    return op == GETSTATIC ? method.instructions.size() > 8 : mayThrow(next);
  }

  static boolean mayThrow(AbstractInsnNode next) {
    int op = next.getOpcode();
    return (op >= IALOAD && op <= SALOAD)
        || (op >= IASTORE && op <= SASTORE)
        || op == IDIV
        || op == LDIV
        || op == IREM
        || op == LREM
        || op == GETSTATIC
        || (op >= GETFIELD && op <= CHECKCAST)
        || op == MONITORENTER
        || op == MULTIANEWARRAY;
  }

  private boolean write() throws AnalyzerException {
    List<@Nullable List<Object>> slots = StackMaps.before(type, method);
    Stub open = null;
    Stub stub = null;
    boolean stale = true;
    int line = 0;
    for (int i = 0; i < code.length; i++) {
      line = code[i] instanceof LineNumberNode number ? number.line : line;
      if (code[i].getOpcode() < 0) {
        stale = true;
        continue;
      }
      boolean special = Site.markOf(method, code[i]) != Site.PLAIN;
      if (stale
          || special
          || lifetimes.hasSteps()
          || items.mayChangeAt(i)
          || slots.get(i) != slots.get(i - 1)) {
        stub = stubAt(i, line, slots.get(i));
        open = Objects.equals(open, stub) ? open : null;
      }
      stale = special;
      if (stub != null && canThrow(method, code[i])) {
        Use use = uses.computeIfAbsent(stub, any -> new Use(new LabelNode(), new BitSet()));
        use.lines.set(line);
        items.willBePassed(items.at(i, reads.on(line)));
        if (open == null) {
          entries.add(new TryCatchBlockNode(new LabelNode(), new LabelNode(), use.start, null));
          ranges.add(new AbstractInsnNode[] {code[i], code[i]});
        }
        ranges.get(ranges.size() - 1)[1] = code[i];
        open = stub;
      }
    }
    // First, so that a range which ends with a read does not take in the store after it.
    items.write();
    for (int i = 0; i < entries.size(); i++) {
      method.instructions.insertBefore(ranges.get(i)[0], entries.get(i).start);
      method.instructions.insert(ranges.get(i)[1], entries.get(i).end);
    }
    method.tryCatchBlocks.addAll(0, entries);
    int spare = method.maxLocals++;
    method.maxStack = Math.max(method.maxStack, 10);
    uses.forEach((each, use) -> each.write(method, use.start, siteOf(each, use), spare, type));
    return !entries.isEmpty();
  }

  private String siteOf(Stub stub, Use use) {
    Map<Integer, String> lines = new TreeMap<>();
    for (int line = use.lines.nextSetBit(0); line >= 0; line = use.lines.nextSetBit(line + 1)) {
      lines.put(line, reads.pathsOn(line, LoopItems.among(stub.shown().variables(), loopItems)));
    }
    Shown shown = stub.shown();
    return new Site(
            type.name.replace('/', '.'),
            method.name,
            stub.mark(),
            lines,
            shown.more(),
            shown.unseen(),
            Shown.namesOf(shown.variables()),
            Objects.requireNonNullElse(type.sourceFile, ""),
            stub.catches())
        .encode();
  }

  private @Nullable Stub stubAt(int at, int line, @Nullable List<Object> slots) {
    if (slots == null) {
      return null;
    }
    List<Variable> live = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.isLive(at, slots)) {
        live.add(variable);
      }
    }
    List<Variable> held = items.at(at, reads.on(line));
    live.addAll(held);
    Shown shown =
        Shown.of(
            live,
            variable ->
                !isTest
                    && !held.contains(variable)
                    && !loopItems.contains(variable.name())
                    && lifetimes.isOver(variable, at, line),
            reads.on(line),
            type);
    List<TryCatchBlockNode> own = flow.handlersAt(at);
    List<Object> frame = hasFrames ? frameAt(at, slots, shown.variables(), own) : null;
    return hasFrames && frame == null
        ? null
        : new Stub(shown, frame, own, Site.markOf(method, code[at]));
  }

  /**
   * What the stub and the method's own handlers need, or null if there is no safe way to say it.
   */
  private @Nullable List<Object> frameAt(
      int at, List<Object> slots, List<Variable> live, List<TryCatchBlockNode> own) {
    List<Object> frame = new ArrayList<>(Collections.nCopies(method.maxLocals, TOP));
    for (TryCatchBlockNode entry : own) {
      AbstractInsnNode next = entry.handler;
      while (!(next instanceof FrameNode)) {
        next = next.getNext();
      }
      List<Object> needed = StackMaps.bySlot(((FrameNode) next).local);
      for (int i = 0; i < needed.size(); i++) {
        if (!TOP.equals(needed.get(i))) {
          frame.set(
              i,
              TOP.equals(frame.get(i)) || frame.get(i).equals(needed.get(i))
                  ? needed.get(i)
                  : slots.get(i));
        }
      }
    }
    for (int i = 0; i < Math.min(parameters.size(), slots.size()); i++) {
      Object declared = parameters.get(i);
      Object known = slots.get(i);
      boolean narrowed =
          declared instanceof String
              && !declared.equals(known)
              && (known instanceof String || NULL.equals(known));
      if (TOP.equals(frame.get(i))
          && narrowed
          && !NULL.equals(known)
          && !declared.equals(StackMaps.OBJECT)
          && !isStillDeclared(at, i)) {
        return null;
      } else if (TOP.equals(frame.get(i))) {
        frame.set(i, narrowed ? declared : known);
      }
    }
    for (Variable variable : live) {
      if (variable.slot() != Variable.STATIC && TOP.equals(frame.get(variable.slot()))) {
        frame.set(
            variable.slot(),
            variable.isObject() ? StackMaps.OBJECT : StackMaps.of(variable.type()));
      }
    }
    return frame;
  }

  /** Whether debug information has the parameter in its slot from the method's start to here. */
  private boolean isStillDeclared(int at, int slot) {
    return method.localVariables != null
        && method.localVariables.stream()
            .anyMatch(
                it ->
                    it.index == slot
                        && indexOf(it.start) == 0
                        && at < indexOf(it.end)
                        && StackMaps.of(org.objectweb.asm.Type.getType(it.desc))
                            .equals(parameters.get(slot)));
  }

  private int indexOf(AbstractInsnNode node) {
    return method.instructions.indexOf(node);
  }
}
