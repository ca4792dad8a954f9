package shop;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Failures that reach no logger, or reach it outside any span. */
@RestController
class Unlogged {
  private final Semaphore due = new Semaphore(0);
  private final Semaphore printed = new Semaphore(0);
  private final Map<String, Executor> pools =
      Map.of(
          "fixed",
          Executors.newFixedThreadPool(1, this::thread),
          "forkjoin",
          new ForkJoinPool(1, ForkJoinPool.defaultForkJoinWorkerThreadFactory, this::print, true));
  private volatile RuntimeException kept;

  private Thread thread(Runnable task) {
    Thread thread = new Thread(task);
    thread.setUncaughtExceptionHandler(this::print);
    return thread;
  }

  /** Lets the JDK print it, and then the request end. */
  private void print(Thread thread, Throwable uncaught) {
    thread.getThreadGroup().uncaughtException(thread, uncaught);
    printed.release();
  }

  @GetMapping("/{pool}/fail")
  void fail(@PathVariable("pool") String pool) throws InterruptedException {
    pools
        .get(pool)
        .execute(
            () -> {
              throw new IllegalStateException("Out of paper in " + pool);
            });
    printed.acquire();
  }

  @GetMapping("/later")
  void later() {
    pools
        .get("fixed")
        .execute(
            () -> {
              due.acquireUninterruptibly();
              throw new IllegalStateException("Too late");
            });
  }

  @GetMapping("/now")
  void now() throws InterruptedException {
    due.release();
    printed.acquire();
  }

  @GetMapping("/{pool}/keep")
  void keep(@PathVariable("pool") String pool) {
    CompletableFuture.runAsync(
            () -> kept = new IllegalStateException("Kept in " + pool), pools.get(pool))
        .join();
  }

  @GetMapping("/{pool}/rethrow")
  void rethrow(@PathVariable("pool") String pool) throws InterruptedException {
    pools
        .get(pool)
        .execute(
            () -> {
              throw kept;
            });
    printed.acquire();
  }

  /** Returns what other streams got. */
  @GetMapping("/print")
  String print() {
    new IllegalStateException("To standard error").printStackTrace();
    Exception failure = new IllegalStateException("To standard output");
    failure.printStackTrace(System.out);
    ByteArrayOutputStream other = new ByteArrayOutputStream();
    failure.printStackTrace(new PrintStream(other, true, StandardCharsets.UTF_8));
    failure.printStackTrace(new PrintWriter(other, true, StandardCharsets.UTF_8));
    return other.toString(StandardCharsets.UTF_8);
  }

  @Bean
  static ServletRegistrationBean<HttpServlet> dispatching() {
    return new ServletRegistrationBean<>(new Dispatching(), "/async", "/dispatched");
  }

  private static final class Dispatching extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
      if (request.getServletPath().equals("/dispatched")) {
        throw new IllegalStateException("Lost in dispatch");
      }
      request.startAsync().dispatch("/dispatched");
    }
  }
}
