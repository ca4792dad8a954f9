package dev.rootcause.cli.entries;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs tasks in order on one other thread, while the caller reads on. Few wait at any time. */
final class SecondThread implements AutoCloseable {
  private static final int BATCH_BYTES = 256 << 10;
  private static final int BYTES_OF_A_TASK = 64;
  private static final int MAX_WAITING_BATCHES = 4;

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Queue<CompletableFuture<Void>> waiting = new ArrayDeque<>();
  private List<Runnable> batch = new ArrayList<>();
  private long bytes;

  /** Takes how many bytes of the log the task holds. */
  void add(long weight, Runnable task) {
    batch.add(task);
    bytes += weight + BYTES_OF_A_TASK;
    if (bytes >= BATCH_BYTES) {
      // After an entry of megabytes, nothing more is read until that is done.
      send(bytes > 4 * BATCH_BYTES ? 0 : MAX_WAITING_BATCHES);
    }
  }

  private void send(int mayWait) {
    List<Runnable> tasks = batch;
    batch = new ArrayList<>(tasks.size());
    bytes = 0;
    waiting.add(CompletableFuture.runAsync(() -> tasks.forEach(Runnable::run), thread));
    while (waiting.size() > mayWait) {
      try {
        waiting.remove().join();
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e;
      }
    }
  }

  /** Waits for all tasks. */
  @Override
  public void close() {
    try {
      send(0);
    } finally {
      thread.shutdownNow();
    }
  }
}
