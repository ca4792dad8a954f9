package dev.rootcause.diagnostics;

import dev.rootcause.StackTrace;
import dev.rootcause.ThrowingSupplier;
import dev.rootcause.render.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ways that some code reached the places you mark, merged into one tree of call sites.
 *
 * <pre>{@code
 * CallTree tree = CallTree.root(() -> renderPage());   // with CallTree.leaf() in each query
 * System.out.println(tree);
 * }</pre>
 *
 * <p>A tree keeps 10,000 distinct stacks, and counts the rest.
 */
@SuppressWarnings("exports")
public final class CallTree {
  private static final int MAX_LEAVES = 100_000;

  /** The roots that this thread is inside. */
  private static final ThreadLocal<List<Target>> TARGETS = new ThreadLocal<>();

  private final MergedStacks stacks = new MergedStacks();
  private final List<List<StackTraceElement>> leaves = new ArrayList<>();

  /** A tree, and the frames between its root and the place where this thread last entered. */
  private record Target(CallTree tree, List<StackTraceElement> outer) {}

  /**
   * What a root's body returned, and its tree.
   *
   * @param <T> the type of the value
   * @param value what the body returned
   * @param tree the calls that it made
   */
  public record Result<T extends @Nullable Object>(T value, CallTree tree) {}

  private CallTree() {}

  /** Runs {@code body}, and returns the tree of its leaves. An enclosing root sees them too. */
  public static CallTree root(Runnable body) {
    return rootWithValue(asSupplier(body)).tree();
  }

  /** Works as {@link #root}, for a body that returns a value or throws a checked exception. */
  public static <T extends @Nullable Object, E extends Exception> Result<T> rootWithValue(
      ThrowingSupplier<T, E> body) throws E {
    CallTree tree = new CallTree();
    List<Target> targets = targetsFromHere();
    targets.add(new Target(tree, List.of()));
    return new Result<>(enter(targets, body), tree);
  }

  /** Adds the current stack to every root that it is inside. Outside a root it does nothing. */
  public static void leaf() {
    if (TARGETS.get() != null) {
      for (Target target : targetsFromHere()) {
        target.tree().add(target.outer());
      }
    }
  }

  /** Wraps a task for another thread, so that its leaves hang under the line that called this. */
  public static Runnable carry(Runnable task) {
    List<Target> targets = targetsFromHere();
    return () -> enter(targets, asSupplier(task));
  }

  /** The unfiltered stack of each of the first 100,000 leaves, innermost frame first. */
  public List<List<StackTraceElement>> leaves() {
    synchronized (leaves) {
      return List.copyOf(leaves);
    }
  }

  /** The tree in plain Unicode, callers above their callees. */
  @Override
  public String toString() {
    long total = stacks.total();
    return stacks.render(
        total + (total == 1 ? " leaf" : " leaves"), Style.UNICODE, MergedStacks::visible);
  }

  private void add(List<StackTraceElement> frames) {
    synchronized (leaves) {
      List<StackTraceElement> shared = stacks.add(frames, null);
      if (shared != null && leaves.size() < MAX_LEAVES) {
        leaves.add(shared);
      }
    }
  }

  /** This method's frame marks where a root or a carried task begins. */
  private static <T extends @Nullable Object, E extends Exception> T enter(
      List<Target> targets, ThrowingSupplier<T, E> body) throws E {
    List<Target> before = TARGETS.get();
    TARGETS.set(targets);
    try {
      return body.get();
    } finally {
      TARGETS.set(before);
    }
  }

  private static List<Target> targetsFromHere() {
    List<Target> targets = new ArrayList<>();
    List<Target> current = TARGETS.get();
    if (current == null) {
      return targets;
    }
    List<StackTraceElement> inner = new ArrayList<>();
    StackTrace.walk(
        frame -> {
          if (frame.getClassName().equals(CallTree.class.getName())) {
            return !frame.getMethodName().equals("enter");
          }
          return inner.add(frame);
        });
    for (Target target : current) {
      targets.add(
          new Target(
              target.tree(), Stream.concat(inner.stream(), target.outer().stream()).toList()));
    }
    return targets;
  }

  private static ThrowingSupplier<Boolean, RuntimeException> asSupplier(Runnable body) {
    return () -> {
      body.run();
      return true;
    };
  }
}
