package library;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Code that is not woven. */
public final class Library {
  private Library() {}

  /** Calls each public static method without parameters, and logs what it throws. */
  public static void runAll(Class<?> target) throws IllegalAccessException {
    Method[] methods = target.getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      if (Modifier.isPublic(method.getModifiers())
          && Modifier.isStatic(method.getModifiers())
          && method.getParameterCount() == 0) {
        System.out.println("-- " + method.getName());
        try {
          method.invoke(null);
        } catch (InvocationTargetException e) {
          log(e.getCause());
        }
      }
    }
  }

  public static void log(Throwable failure) {
    failure.printStackTrace(System.out);
  }

  public static void logging(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      log(e);
    }
  }

  public static Runnable with(String argument, Consumer<String> work) {
    return () -> work.accept(argument);
  }

  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  /** For a parallel stream of two items, whose caller waits until a worker has taken one. */
  public static IntConsumer onceInWorker(Runnable work) {
    Semaphore first = new Semaphore(1);
    Semaphore taken = new Semaphore(0);
    return item -> {
      if (!(Thread.currentThread() instanceof ForkJoinWorkerThread)) {
        taken.acquireUninterruptibly();
      } else if (first.tryAcquire()) {
        taken.release();
        work.run();
      }
    };
  }

  /** Runs the work as one task, and waits for it. */
  public static void on(Executor executor, Runnable work) throws Exception {
    FutureTask<?> task = new FutureTask<>(work, null);
    executor.execute(task);
    task.get();
  }

  /** Remembers the first failure, and throws it again at each call. */
  public static final class Memo implements Runnable {
    private final Callable<?> loader;
    private RuntimeException failure;

    public Memo(Callable<?> loader) {
      this.loader = loader;
    }

    public void load() {
      try {
        if (failure == null) {
          loader.call();
        }
      } catch (Exception e) {
        failure = (RuntimeException) e;
      }
    }

    @Override
    public void run() {
      load();
      throw failure;
    }

    public void runAndLog() {
      logging(this);
    }
  }
}
