package examples;

import dev.rootcause.diagnostics.ThreadTree;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Shows what every thread is doing, now and if the process is told to stop. */
public final class Threads {
  private Threads() {}

  public static void main(String[] args) throws InterruptedException {
    ThreadTree.printOnSignal();
    CountDownLatch started = new CountDownLatch(3);
    CompletableFuture<String> prices = new CompletableFuture<>();
    for (int i = 0; i < 3; i++) {
      new Thread(() -> quote(started, prices), "worker-" + i).start();
    }
    started.await();
    System.out.println(ThreadTree.capture());
    prices.complete("done");
  }

  private static void quote(CountDownLatch started, CompletableFuture<String> prices) {
    started.countDown();
    prices.join();
  }
}
