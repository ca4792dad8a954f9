package dev.rootcause.diagnostics;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.ReportDoor;
import dev.rootcause.render.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What every thread is doing, as one tree with names and counts. From Java 21 it has virtual
 * threads too, read from a thread dump in a private temporary folder.
 *
 * <pre>{@code
 * System.out.println(ThreadTree.capture());
 * }</pre>
 */
public final class ThreadTree {
  private final MergedStacks stacks = new MergedStacks();

  /** Keeps {@link #printOnSignal} in force. */
  public static final class Registration implements AutoCloseable {
    private final Thread hook = new Thread(ThreadTree::printIfSignalled, "rootcause-thread-tree");

    private Registration() {}

    /** Stops listening. */
    @Override
    public void close() {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException alreadyStopping) {
        // The hook has started.
      }
    }
  }

  private ThreadTree() {}

  /** Takes the stacks of all threads. */
  public static ThreadTree capture() {
    ThreadTree tree = new ThreadTree();
    Thread.getAllStackTraces().entrySet().stream()
        .sorted(Comparator.comparing(thread -> thread.getKey().getName()))
        .forEach(
            thread ->
                tree.stacks.add(List.of(thread.getValue()), ReportDoor.nameOf(thread.getKey())));
    VirtualThreads.forEach((name, frames) -> tree.stacks.add(frames, name));
    return tree;
  }

  /**
   * Prints the tree to standard error when Ctrl-C or SIGTERM stops the process, but not on exit.
   */
  public static Registration printOnSignal() {
    Registration registration = new Registration();
    Runtime.getRuntime().addShutdownHook(registration.hook);
    return registration;
  }

  /** The tree in plain Unicode, callers above their callees. */
  @Override
  public String toString() {
    return render(Style.UNICODE);
  }

  private String render(Style style) {
    return stacks.render(MergedStacks.count(stacks.total(), "thread"), style, ThreadTree::activity);
  }

  /** The application's frames, and the call that they wait in; or else just the innermost frame. */
  private static List<StackTraceElement> activity(List<StackTraceElement> frames) {
    List<StackTraceElement> shown = new ArrayList<>(MergedStacks.visible(frames));
    int innermost = shown.isEmpty() ? Math.min(1, frames.size()) : frames.indexOf(shown.get(0));
    if (innermost > 0) {
      shown.add(0, frames.get(innermost - 1));
    }
    return shown;
  }

  /** The JVM shuts down on a thread that it names for the signal. No API says more. */
  private static void printIfSignalled() {
    if (Thread.getAllStackTraces().keySet().stream()
        .anyMatch(t -> t.getName().matches("SIG\\w+ handler"))) {
      OutputDoor.print(capture()::render);
    }
  }
}
