package dev.rootcause.agent.internal;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Redaction;
import dev.rootcause.agent.internal.values.ValueSource;
import dev.rootcause.agent.internal.weave.Weaver;
import dev.rootcause.internal.door.CoreDoor;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.facts.FactSource;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The copies of Rootcause that applications have loaded, held weakly. Only an application's own
 * copy knows its reports, hooks and settings, so that one assembles, and is lent our sources.
 */
public final class Libraries {
  /** An application starts to use Rootcause through one of these. */
  static final List<String> CLASSES =
      List.of("dev.rootcause.Report", "dev.rootcause.Hooks", LoggedFailure.class.getName());

  private static final List<WeakReference<ClassLoader>> LOADERS = new CopyOnWriteArrayList<>();
  private static volatile @Nullable Object spans;
  private static volatile @Nullable FactSource values;

  /**
   * Of a library's {@code LoggedFailure} or its door. It lives in that class, and so pins nothing.
   */
  private static final ClassValue<Method> ENTRANCE =
      new ClassValue<>() {
        @Override
        protected Method computeValue(Class<?> type) {
          try {
            return type.getName().equals(CoreDoor.class.getName())
                ? type.getMethod("traceId")
                : type.getMethod("captureForAgent", Throwable.class, boolean.class);
          } catch (NoSuchMethodException e) {
            throw new LinkageError("Every release with the class has it", e);
          }
        }
      };

  /** Whether each library that has been asked takes sources, as those from release 0.3.0 do. */
  private static final Map<ClassLoader, Boolean> BORROWS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final Set<ClassLoader> LENT_TO =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** A failure, and what to run when its logging call has ended. */
  public record Captured(LoggedFailure failure, Runnable done) {}

  private Libraries() {}

  static synchronized void add(@Nullable ClassLoader loader) {
    if (Weaver.isApplications(loader)) {
      LOADERS.removeIf(known -> known.refersTo(null) || known.refersTo(loader));
      LOADERS.add(new WeakReference<>(loader));
    }
  }

  /** Takes the source of the extension's class loader. */
  static void useSpans(Object source) throws ReflectiveOperationException {
    Loan.make(source, Libraries.class.getClassLoader());
    spans = source;
  }

  @SuppressWarnings("unchecked")
  public static Captured capture(Throwable logged) {
    ClassLoader library = ofThisThread();
    try {
      if (library != null && lendTo(library)) {
        Class<?> type = Class.forName(LoggedFailure.class.getName(), true, library);
        Map<?, ?> answer = (Map<?, ?>) ENTRANCE.get(type).invoke(null, logged, true);
        return new Captured(
            LoggedFailure.printed(
                (String) requireNonNull(answer.get("block")),
                (String) answer.get("replacement"),
                Boolean.TRUE.equals(answer.get("folded")),
                (Map<String, Object>) requireNonNull(answer.get("fields"))),
            (Runnable) requireNonNull(answer.get("done")));
      }
    } catch (ReflectiveOperationException | LinkageError firstRelease) {
      if (library != null && has(library, "otel.SpanTrace") && CoreDoor.hasCarrier(logged)) {
        // Its reports print their spans themselves.
        return new Captured(LoggedFailure.NOTHING, () -> {});
      }
    }
    LoggedFailure failure = LoggedFailure.capture(logged);
    return new Captured(failure, failure.printing());
  }

  /** Returns whether the library will know the spans, as far as anybody does. */
  private static boolean lendTo(ClassLoader library) throws ReflectiveOperationException {
    Object source = spans;
    if (!LENT_TO.contains(library)) {
      boolean needsSpans = source != null && !has(library, "otel.SpanTrace");
      boolean borrows = borrows(library);
      if (needsSpans && !borrows) {
        return false;
      }
      // No entry may come between the mark and the loans.
      synchronized (LENT_TO) {
        if (LENT_TO.add(library) && borrows) {
          // A library may load late, and must not take what has been logged by then for new.
          Class.forName(CoreDoor.class.getName(), true, library)
              .getMethod("countWith", Function.class)
              .invoke(null, CoreDoor.counter());
          for (Object lent : Arrays.asList(needsSpans ? source : null, values)) {
            if (lent != null) {
              Loan.make(lent, library);
            }
          }
        }
      }
    }
    return true;
  }

  private static boolean borrows(ClassLoader library) {
    Boolean known = BORROWS.get(library);
    if (known == null) {
      known = has(library, "internal.door.facts.FactSource");
      BORROWS.put(library, known);
    }
    return known;
  }

  static void useValues(boolean on) {
    if (on && values == null) {
      FactSource source = new ValueSource();
      CoreDoor.lend(source);
      values = source;
    }
  }

  /** The id of this thread's trace, as the extension or else the library knows it; or null. */
  public static @Nullable String traceId() {
    Object source = spans;
    ClassLoader loader = source != null ? source.getClass().getClassLoader() : ofThisThread();
    try {
      return loader == null || (source == null && !borrows(loader))
          ? null
          : (String)
              ENTRANCE.get(Class.forName(CoreDoor.class.getName(), true, loader)).invoke(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  private static boolean has(ClassLoader library, String type) {
    return library.getResource("dev/rootcause/" + type.replace('.', '/') + ".class") != null;
  }

  private static @Nullable ClassLoader ofThisThread() {
    List<ClassLoader> running = running();
    for (ClassLoader next = Thread.currentThread().getContextClassLoader();
        next != null;
        next = next.getParent()) {
      if (running.contains(next)) {
        return next;
      }
    }
    // In a container, a thread that does not lead to the library is another application's.
    return running.size() == 1 && stateOf(running.get(0)) == null ? running.get(0) : null;
  }

  /** Tomcat logs an exception whenever the loader of an undeployed application is asked. */
  private static List<ClassLoader> running() {
    List<ClassLoader> running = new ArrayList<>(1);
    for (WeakReference<ClassLoader> known : LOADERS) {
      ClassLoader loader = known.get();
      String state = loader == null ? "GONE" : stateOf(loader);
      if (loader != null
          && (state == null || state.startsWith("START") || state.equals("STOPPING_PREP"))) {
        running.add(loader);
      }
    }
    return running;
  }

  private static @Nullable String stateOf(ClassLoader loader) {
    for (Class<?> type = loader.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("org.apache.catalina.loader.WebappClassLoaderBase")) {
        try {
          return (String) type.getMethod("getStateName").invoke(loader);
        } catch (ReflectiveOperationException e) {
          return null;
        }
      }
    }
    return null;
  }

  /** Passes a value through every library's redaction, so that the strictest holds. */
  static @Nullable Object redact(String key, Object value) {
    Object shown = value;
    for (ClassLoader loader : running()) {
      try {
        Class<?> type = Class.forName(Redaction.class.getName(), true, loader);
        shown =
            type.getMethod("apply", String.class, Object.class)
                .invoke(type.getMethod("current").invoke(null), key, shown);
      } catch (ReflectiveOperationException | LinkageError e) {
        return "[redacted]";
      }
    }
    return shown;
  }
}
