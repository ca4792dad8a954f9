package dev.rootcause.agent.internal.code;

import dev.rootcause.agent.internal.weave.Weaver;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weaves the methods of libraries through which a logged failure came, so that its next entry has
 * their values. A frame that runs while its class is replaced loses its line number, so a class
 * waits until no thread is in it.
 */
public final class Learner {
  /** How many of a failure's methods are learnt next to the throw, and next to the application. */
  public static final int INNERMOST = 7;

  public static final int OUTERMOST = 3;

  static final int MAX_METHODS = 512;

  /** Each time, exceptions that are under way may lose the class's line numbers. */
  private static final int MAX_TIMES = 4;

  /** The pause doubles, so a class has about five seconds to become free. */
  private static final int TRIES = 10;

  private static final long GLANCE_NANOS = 10_000_000_000L;

  /** What may be said of a method. */
  public enum State {
    WOVEN,
    SOON,
    ALWAYS_RUNNING,
    REFUSED
  }

  private final Supplier<Instrumentation> instrumentation;

  /** By class. The transformer reads this one without the lock. */
  private final Map<String, Set<String>> woven = new ConcurrentHashMap<>();

  private final Map<String, Set<String>> wanted = new HashMap<>();
  private final Map<String, Integer> times = new HashMap<>();
  private final Map<String, Long> wovenAt = new HashMap<>();
  private final Set<String> running = new HashSet<>();
  private long lastGlance;
  private int methods;
  private int triesLeft;
  private boolean working;

  public Learner(Supplier<Instrumentation> instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** A test for the names of the class's learnt methods, or null if it has none. */
  public @Nullable Predicate<String> methodsOf(String type) {
    Set<String> names = woven.get(type);
    return names == null ? null : names::contains;
  }

  /** Asks for the frame's method, unless it is woven. It does not wait. */
  public synchronized State learn(StackTraceElement frame) {
    String type = frame.getClassName();
    Set<String> due = wanted.getOrDefault(type, Set.of());
    boolean wasWanted = due.contains(frame.getMethodName());
    if (!wasWanted) {
      if (woven.getOrDefault(type, Set.of()).contains(frame.getMethodName())) {
        return State.WOVEN;
      }
      if (methods >= MAX_METHODS || times.getOrDefault(type, 0) >= MAX_TIMES) {
        return State.REFUSED;
      }
      methods++;
      wanted.computeIfAbsent(type, any -> new HashSet<>()).add(frame.getMethodName());
    }
    // Looking stops the JVM, so a class that is always running gets only a glance.
    triesLeft =
        running.contains(type)
            ? Math.max(triesLeft, working ? 0 : 1)
            : wasWanted && working ? triesLeft : TRIES;
    boolean isDue = !running.contains(type) || System.nanoTime() - lastGlance > GLANCE_NANOS;
    if (!working && isDue) {
      lastGlance = System.nanoTime();
      Thread thread = new Thread(null, this::work, "rootcause-learner", 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
      try {
        thread.start();
        working = true;
      } catch (OutOfMemoryError noMoreThreads) {
        // The next entry tries again.
      }
    }
    return running.contains(type) ? State.ALWAYS_RUNNING : State.SOON;
  }

  /** Whether all that has been learnt of the class was woven by that time. */
  public synchronized boolean wasWovenBy(String type, long millis) {
    return wovenAt.getOrDefault(type, Long.MAX_VALUE) <= millis;
  }

  private void work() {
    try {
      while (goesOn()) {
        // The entry is still asking for its other frames.
        Thread.sleep(pause());
        weaveFreeClasses();
      }
    } catch (Throwable interruptedOrOutOfMemory) {
      synchronized (this) {
        working = false;
      }
    }
  }

  private synchronized boolean goesOn() {
    working = !wanted.isEmpty() && triesLeft-- > 0;
    if (!working) {
      running.addAll(wanted.keySet());
    }
    return working;
  }

  private synchronized long pause() {
    return triesLeft == 0 ? 5 : 10L << (TRIES - 1 - triesLeft);
  }

  private void weaveFreeClasses() {
    Map<String, Set<String>> due = new HashMap<>();
    synchronized (this) {
      wanted.forEach((type, names) -> due.put(type, Set.copyOf(names)));
    }
    List<Class<?>> classes = new ArrayList<>();
    for (Class<?> loaded : instrumentation.get().getAllLoadedClasses()) {
      if (due.containsKey(loaded.getName())
          && Weaver.isApplications(loaded.getClassLoader())
          && Loaders.isRunning(loaded.getClassLoader())) {
        classes.add(loaded);
      }
    }
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      Stream.of(stack).forEach(frame -> due.remove(frame.getClassName()));
    }
    classes.removeIf(loaded -> !due.containsKey(loaded.getName()));
    due.forEach(
        (type, names) ->
            woven.computeIfAbsent(type, any -> ConcurrentHashMap.newKeySet()).addAll(names));
    Weaver.retransform(instrumentation.get(), classes);
    synchronized (this) {
      due.forEach(
          (type, names) -> {
            wovenAt.put(type, System.currentTimeMillis());
            times.merge(type, 1, Integer::sum);
            running.remove(type);
            wanted.computeIfPresent(
                type, (same, all) -> all.removeAll(names) && all.isEmpty() ? null : all);
          });
    }
  }
}
