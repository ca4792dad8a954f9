package dev.rootcause.agent.internal.weave;

import dev.rootcause.internal.door.GuardDoor;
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
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The one transformer. A class that it cannot weave is left as it is, and it says so. */
public final class Weaver implements ClassFileTransformer {
  static final int ASM = Opcodes.ASM9;

  /** Changing a class that has loaded meets bugs of the JVM, so only the JDK's own are changed. */
  private static final String LOADED_EARLIER =
      "it had loaded before Rootcause started; put our flag before other agents'";

  private @Nullable Instrumentation registered;
  private volatile boolean records;
  private volatile boolean hasStarted;
  private boolean hasWoven;
  private volatile Consumer<byte[]> reader = bytes -> {};
  private volatile BiPredicate<String, @Nullable ProtectionDomain> recorded =
      (name, domain) -> false;
  private final Map<String, List<JoinWriter>> byName = new HashMap<>();
  private final List<JoinWriter> byEnding = new ArrayList<>();
  private final List<String> endings = new ArrayList<>();
  private final Map<String, Consumer<@Nullable ClassLoader>> observers = new ConcurrentHashMap<>();

  public Weaver(List<Join> joins) {
    for (Join join : joins) {
      String name = join.type().replace('.', '/');
      if (name.startsWith("*")) {
        endings.add(name.substring(1));
        byEnding.add(new JoinWriter(join));
      } else {
        byName.computeIfAbsent(name, any -> new ArrayList<>()).add(new JoinWriter(join));
      }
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

  /**
   * From now on, the chosen classes tell the recorder of each exception, and the reader sees each
   * class file but the JDK's.
   */
  public void record(
      BiPredicate<String, @Nullable ProtectionDomain> classes,
      Consumer<byte[]> reader,
      Listener recorder) {
    Gateway.recordWith(recorder);
    // The transformer must not be the first to need a class.
    boolean unused = classes.test("java.lang.Object", null);
    recorded = classes;
    this.reader = reader;
    records = true;
  }

  /** Goes behind that agent's other transformers, and weaves the JDK's classes that have loaded. */
  public synchronized void start(Instrumentation instrumentation) {
    // The transformer must not be the first to need a class.
    writersOf("");
    boolean isFirst = registered == null;
    boolean firstRecords = records && !hasWoven;
    hasWoven = records;
    if (registered != null) {
      registered.removeTransformer(this);
    }
    registered = instrumentation;
    // As one that cannot retransform, it would come before JaCoCo, whose coverage then fails.
    instrumentation.addTransformer(this, true);
    Class<?>[] all = instrumentation.getAllLoadedClasses();
    List<Class<?>> due = new ArrayList<>();
    for (Class<?> loaded : all) {
      ClassLoader loader = loaded.getClassLoader();
      String name = loaded.getName().replace('.', '/');
      boolean joins =
          mayChange(loader)
              && (byName.containsKey(name) || (!writersOf(name).isEmpty() && takesRecords(loaded)));
      boolean stubs =
          firstRecords
              && instrumentation.isModifiableClass(loaded)
              && getsStubs(loader, name, loaded.getProtectionDomain());
      if ((joins && isJdks(loader)) || ((joins || stubs) && JvmFlags.usesAnAotCache())) {
        due.add(loaded);
      } else if (joins && isFirst) {
        leftAlone(name, LOADED_EARLIER);
      } else if (stubs) {
        Gaps.add(name, LOADED_EARLIER);
      }
    }
    retransform(instrumentation, due);
    hasStarted = true;
    for (Class<?> loaded : all) {
      observe(loaded.getName().replace('.', '/'), loaded.getClassLoader());
    }
  }

  public boolean hasStarted() {
    return hasStarted;
  }

  /**
   * All at once, since each call stops the JVM and goes through all its classes and compiled code.
   */
  private static void retransform(Instrumentation instrumentation, List<Class<?>> classes) {
    try {
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (classes.size() == 1) {
        leftAlone(classes.get(0).getName(), e.toString());
      } else {
        classes.forEach(one -> retransform(instrumentation, List.of(one)));
      }
    }
  }

  private static boolean isJdks(@Nullable ClassLoader loader) {
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  private static boolean mayChange(@Nullable ClassLoader loader) {
    return loader == null || isApplications(loader);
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
      if (name.endsWith(endings.get(i))) {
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
    if (name == null || !mayChange(loader)) {
      return null;
    }
    try {
      observe(name, loader);
      List<JoinWriter> writers = writersOf(name);
      if (loader == null && !name.contains("logging") && !byName.containsKey(name)) {
        return null;
      }
      if (!isJdks(loader)) {
        reader.accept(bytes);
      }
      byte[] stubbed = getsStubs(loader, name, domain) ? StubWriter.weave(bytes) : null;
      if (stubbed != null) {
        // Or else the first exception would have this loader look for it, whatever the heap's
        // state.
        Class.forName(Gateway.NAME.replace('/', '.'), false, loader);
      }
      if (writers.isEmpty()) {
        return stubbed;
      }
      JoinedClass joined = new JoinedClass(stubbed != null ? stubbed : bytes, writers);
      if (joined.lacksARequiredPlace()) {
        leftAlone(name, "it lacks a method that Rootcause knows from other versions");
        return null;
      }
      byte[] woven = joined.bytes();
      return woven != null ? woven : stubbed;
    } catch (ClassNotFoundException | RuntimeException | LinkageError e) {
      if (byName.containsKey(name)) {
        leftAlone(name, e.toString());
      } else if (getsStubs(loader, name, domain)) {
        Gaps.add(name, "the class could not be woven: " + e);
      }
      return null;
    }
  }

  private boolean getsStubs(
      @Nullable ClassLoader loader, String name, @Nullable ProtectionDomain domain) {
    return isApplications(loader)
        && !isJdks(loader)
        && recorded.test(name.replace('/', '.'), domain);
  }

  private static void leftAlone(String name, String reason) {
    GuardDoor.warnOnce(
        name,
        name.replace('/', '.') + " is left alone, so entries may lack the block: " + reason,
        null);
  }
}
