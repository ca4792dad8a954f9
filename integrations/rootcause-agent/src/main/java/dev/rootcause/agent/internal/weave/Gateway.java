package dev.rootcause.agent.internal.weave;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Puts the one class that woven code calls into {@code java.lang}, which every loader can see. */
public final class Gateway {
  static final String NAME = "java/lang/RootcauseGateway";
  static final String CALL = "(Ljava/lang/Object;Ljava/lang/Object;I)Ljava/lang/Object;";

  private static @Nullable Instrumentation instrumentation;
  private static int adviceCount;
  private static @Nullable Class<?> installed;

  private Gateway() {}

  /** To be called before any other method. */
  public static void use(Instrumentation given) {
    instrumentation = given;
  }

  public static void install(Class<?> agent) throws ReflectiveOperationException, IOException {
    open(Object.class, Gateway.class.getModule());
    define();
    set("agent", agent);
  }

  /** It needs {@code java.lang} to be open to us. */
  static void define() throws ReflectiveOperationException, IOException {
    String template = Gateway.class.getPackageName().replace('.', '/') + "/GatewayTemplate";
    ClassWriter bytes = new ClassWriter(0);
    try (InputStream in = Gateway.class.getClassLoader().getResourceAsStream(template + ".class")) {
      new ClassReader(in) {
        @Override
        public String readClass(int offset, char[] buffer) {
          String name = super.readClass(offset, buffer);
          return template.equals(name) ? NAME : name;
        }
      }.accept(new CompilerHints(bytes), ClassReader.SKIP_DEBUG);
    }
    installed =
        MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
            .defineClass(bytes.toByteArray());
  }

  /** Opens a class's package to one module of ours. */
  public static void open(Class<?> member, Module ours) {
    requireNonNull(instrumentation)
        .redefineModule(
            member.getModule(),
            Set.of(),
            Map.of(),
            Map.of(member.getPackageName(), Set.of(ours)),
            Set.of(),
            Map.of());
  }

  public static void admitWith(BiFunction<Integer, Object, @Nullable Object> entrance) {
    set("entrance", entrance);
  }

  static void recordWith(Listener listener) {
    set("room", (Predicate<Throwable>) listener::hasRoomFor);
    set("interest", (BiPredicate<Throwable, String>) listener::wants);
    set("arguments", (Consumer<Throwable>) listener::given);
    set("tasks", (Runnable) listener::newTask);
    set("recorder", (Consumer<Object[]>) listener::thrown);
    try {
      ColdPath.rehearse();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The class is in our own package", e);
    }
  }

  private static void set(String field, Object value) {
    try {
      requireNonNull(installed).getField(field).set(null, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The template has the field", e);
    }
  }

  /** Returns the number by which woven code calls the advice. */
  static synchronized int register(BiFunction<?, ?, ?> advice) {
    try {
      ((Object[]) requireNonNull(installed).getField("ADVICE").get(null))[adviceCount] = advice;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The template has the field", e);
    }
    return adviceCount++;
  }
}
