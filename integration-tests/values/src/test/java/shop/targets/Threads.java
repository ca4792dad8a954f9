package shop.targets;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import library.Library;

@SuppressWarnings({"UnusedVariable"})
public final class Threads {
  private Threads() {}

  private static final ExecutorService POOL = Executors.newSingleThreadExecutor(Library::daemon);

  private static int work(String job) {
    // > job="get"
    // > job="cause"
    // > job="join"
    // > job="unwrapped"
    // > job="stage"
    // > job="stream"
    return Fail.now();
  }

  public static void get() throws Exception {
    int id = 1;
    // > id=1
    POOL.submit(() -> work("get")).get();
  }

  public static void causeAlone() throws InterruptedException {
    int id = 2;
    try {
      // > id=2
      POOL.submit(() -> work("cause")).get();
    } catch (ExecutionException e) {
      Library.log(e.getCause());
    }
  }

  public static void join() {
    int id = 3;
    // > id=3
    CompletableFuture.supplyAsync(() -> work("join"), POOL).join();
  }

  public static void joinAndUnwrap() {
    try {
      CompletableFuture.supplyAsync(() -> work("unwrapped"), POOL).join();
    } catch (CompletionException e) {
      throw (Fail) e.getCause();
    }
  }

  public static void laterStage() {
    CompletableFuture.supplyAsync(() -> work("stage"), POOL).exceptionally(Threads::log).join();
  }

  private static int log(Throwable failure) {
    Library.log(failure);
    return 0;
  }

  public static void parallelStream() {
    int id = 4;
    // > id=4
    IntStream.range(0, 2).parallel().forEach(Library.onceInWorker(() -> work("stream")));
  }
}
