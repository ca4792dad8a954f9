package shop;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** New threads, so that a stack trace has the same frames whatever started the application. */
final class Threads {
  private Threads() {}

  interface Task {
    void run(int index) throws Exception;
  }

  /** Runs the task on that many threads at once, and waits for them. */
  static void together(int count, Task task) throws InterruptedException {
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      Runnable body =
          () -> {
            try {
              task.run(index);
            } catch (Exception | Error e) {
              failures.add(e);
            }
          };
      threads.add(new Thread(body, "worker-" + i));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.get(0));
    }
  }
}
