package dev.rootcause.agent.internal.weave;

import dev.rootcause.internal.door.CoreDoor;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The one transformer. A class that it cannot weave is left as it is, and it says so. */
public final class Weaver implements ClassFileTransformer {
  static final int ASM = Opcodes.ASM9;

  private @Nullable Instrumentation registered;
  private volatile BiPredicate<String, @Nullable ProtectionDomain> recorded =
      (name, domain) -> false;
  private final Map<String, List<JoinWriter>> byName = new HashMap<>();
  private final List<JoinWriter> byEnding = new ArrayList<>();
  private final Map<String, Consumer<@Nullable ClassLoader>> observers = new ConcurrentHashMap<>();

  public Weaver(List<Join> joins) {
    for (Join join : joins) {
      String name = join.type().replace('.', '/');
      (name.startsWith("*") ? byEnding : byName.computeIfAbsent(name, any -> new ArrayList<>()))
          .add(new JoinWriter(join));
    }
  }

  /** Whether the loader is neither the JDK's first, nor ours, nor the OpenTelemetry agent's. */
  public static boolean isApplications(@Nullable ClassLoader loader) {
    String type = loader == null ? null : loader.getClass().getName();
    return type != null
        && !type.startsWith("io.opentelemetry.javaagent.")
        && !type.startsWith("dev.rootcause.agent.");
  }

  /** Tells the observer of each loader that loads this class, or has by the next start. */
  public void onLoad(String type, Consumer<@Nullable ClassLoader> observer) {
    observers.put(type.replace('.', '/'), observer);
  }

  /** From now on, the classes that pass the test tell the recorder of each exception. */
  public void record(
      BiPredicate<String, @Nullable ProtectionDomain> classes,
      Predicate<Object[]> filter,
      Consumer<Object[]> recorder) {
    Gateway.recordWith(filter, recorder);
    // The transformer must not be the first to need a class.
    boolean unused = classes.test("java.lang.Object", null);
    recorded = classes;
  }

  /** Goes behind that agent's other transformers, and weaves what has been loaded. */
  public synchronized void start(Instrumentation instrumentation) {
    // The transformer must not be the first to need a class.
    writersOf("");
    if (registered != null) {
      registered.removeTransformer(this);
    }
    registered = instrumentation;
    // As one that cannot retransform, it would come before JaCoCo, whose coverage then fails.
    instrumentation.addTransformer(this, true);
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      String name = loaded.getName().replace('.', '/');
      observe(name, loaded.getClassLoader());
      try {
        if (byName.containsKey(name) || (!writersOf(name).isEmpty() && takesRecords(loaded))) {
          instrumentation.retransformClasses(loaded);
        }
      } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
        leftAlone(name, e.toString());
      }
    }
  }

  /** Spares the JDK's many other formatters a retransformation. */
  private static boolean takesRecords(@Nullable Class<?> type) {
    return type != null
        && (type.getPackageName().equals("java.util.logging")
            || takesRecords(type.getSuperclass()));
  }

  private void observe(String name, @Nullable ClassLoader loader) {
    Consumer<@Nullable ClassLoader> observer = observers.get(name);
    if (observer != null) {
      observer.accept(loader);
    }
  }

  private List<JoinWriter> writersOf(String name) {
    List<JoinWriter> writers = byName.getOrDefault(name, List.of());
    for (int i = 0; i < byEnding.size(); i++) {
      String type = byEnding.get(i).join.type();
      if (name.regionMatches(name.length() - type.length() + 1, type, 1, type.length() - 1)) {
        writers = new ArrayList<>(writers);
        writers.add(byEnding.get(i));
      }
    }
    return writers;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name == null || (loader != null && !isApplications(loader))) {
      return null;
    }
    try {
      observe(name, loader);
      List<JoinWriter> writers = writersOf(name);
      if (loader == null && !name.contains("logging") && !byName.containsKey(name)) {
        return null;
      }
      boolean values =
          loader != null
              && loader != ClassLoader.getPlatformClassLoader()
              && recorded.test(name.replace('/', '.'), domain);
      return writers.isEmpty() && !values ? null : weave(bytes, writers, values);
    } catch (RuntimeException | LinkageError e) {
      if (byName.containsKey(name)) {
        leftAlone(name, e.toString());
      }
      return null;
    }
  }

  /** Returns null if nothing changes. */
  static byte @Nullable [] weave(byte[] bytes, List<JoinWriter> writers, boolean values) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.EXPAND_FRAMES);
    boolean changed = values && StubWriter.weave(type);
    for (JoinWriter writer : writers) {
      boolean found = false;
      for (MethodNode method : type.methods) {
        found |= writer.write(type, method);
      }
      if (!found && writer.join.required()) {
        leftAlone(type.name, "it lacks a method that Rootcause knows from other versions");
        return null;
      }
      changed |= found;
    }
    ClassWriter out = new ClassWriter(0);
    if (changed) {
      type.accept(out);
    }
    return changed ? out.toByteArray() : null;
  }

  private static void leftAlone(String name, String reason) {
    CoreDoor.warnOnce(
        name,
        name.replace('/', '.') + " is left alone, so entries may lack the block: " + reason,
        null);
  }
}
