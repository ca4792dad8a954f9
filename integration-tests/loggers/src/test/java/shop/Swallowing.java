package shop;

import com.sun.net.httpserver.HttpServer;
import dev.rootcause.Report;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Catches exceptions, and gives most of them to no logger. An entry's words name its case. */
@SuppressWarnings({"try", "UnusedVariable", "CheckReturnValue", "FutureReturnValueIgnored"})
public final class Swallowing {
  private final Application app = new Application();
  private final String name = System.getProperty("shop.name");

  private Swallowing() throws Exception {}

  public static void run() throws Exception {
    Swallowing program = new Swallowing();
    for (String logger : program.app.outputs) {
      program.entries(logger);
    }
    program.otherTasks(program.app.outputs.get(0));
    program.givenByCallers(program.app.outputs.get(0));
    program.forTheFile(program.app.outputs.get(0));
    program.app.stop();
  }

  private static int quantity(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private void entries(String logger) {
    // The first entry loads the logger's classes, which may take longer than an exception is kept.
    app.logging.error(logger, "entry first", new IllegalStateException());
    app.logging.error(logger, "entry clean", null);
    try (Tracing.Open request = app.tracing.start("import", Map.of("file", "a.csv"), false)) {
      quantity("12x");
      app.logging.info(logger, "entry info", null);
      app.logging.error(logger, "entry warning", null);
      app.logging.error(logger, "entry next", null);
      quantity("13x");
      app.logging.error(logger, "entry logged", new IllegalStateException("negative"));
      quantity("14x");
      app.logging.info(logger, "entry minor", new IllegalStateException("negative"));
      app.logging.error(logger, "entry rest", null);
      if (Boolean.getBoolean("shop.library")) {
        Reporting.swallow("T-52");
        app.logging.error(logger, "entry report", null);
      }
    }
  }

  /** In each pair of tasks, one thread runs both. */
  private void otherTasks(String logger) throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    inTurn(logger, "pool", pool::execute);
    pool.shutdown();

    BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
    new Thread(
            new FutureTask<>(
                () -> {
                  queue.take().run();
                  queue.take().run();
                  return null;
                }))
        .start();
    inTurn(logger, "queue", queue::add);

    CompletableFuture<String> shared = new CompletableFuture<>();
    AtomicBoolean isFirst = new AtomicBoolean(true);
    for (int waiter = 0; waiter < 2; waiter++) {
      shared.thenRun(
          () -> {
            if (isFirst.getAndSet(false)) {
              quantity("theirs");
            } else {
              app.logging.error(logger, "entry task stage", null);
            }
          });
    }
    shared.complete("loaded");

    Timer timer = new Timer();
    inTurn(logger, "timer", task -> timer.schedule(timerTask(task), 0));
    timer.cancel();

    if (!System.getProperty("shop.spans").equals("NONE")) {
      inTurn(logger, "trace", this::inATraceOfItsOwn);
    } else {
      requests(logger);
    }
  }

  private void inATraceOfItsOwn(Runnable task) {
    try (Tracing.Open request = app.tracing.start("job", Map.of(), false)) {
      task.run();
    }
  }

  private void requests(String logger) throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          if (exchange.getRequestURI().getPath().equals("/first")) {
            quantity("theirs");
          } else {
            app.logging.error(logger, "entry task server", null);
          }
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    server.start();
    for (String path : List.of("/first", "/second")) {
      URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path)
          .toURL()
          .openConnection(java.net.Proxy.NO_PROXY)
          .getInputStream()
          .close();
    }
    server.stop(0);
  }

  private static TimerTask timerTask(Runnable task) {
    return new TimerTask() {
      @Override
      public void run() {
        task.run();
      }
    };
  }

  private void inTurn(String logger, String kind, Consumer<Runnable> executor) throws Exception {
    CountDownLatch first = new CountDownLatch(1);
    CountDownLatch second = new CountDownLatch(1);
    executor.accept(
        () -> {
          quantity("theirs");
          first.countDown();
        });
    first.await();
    executor.accept(
        () -> {
          app.logging.error(logger, "entry task " + kind, null);
          second.countDown();
        });
    second.await();
  }

  private static int setting(Map<String, String> settings, String key) {
    int number = quantity(settings.get(key));
    return number + key.length();
  }

  private static void decode(String text) {
    try {
      Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      // Only what it called says that the text may be a secret.
    }
  }

  private static String ofEnvironment() {
    return System.getenv("SHOP_TOKEN");
  }

  private void givenByCallers(String logger) {
    setting(Map.of("db.password", "hunter2"), "db.password");
    app.logging.error(logger, "entry masked key", null);
    decode("hunter4!");
    app.logging.error(logger, "entry masked argument", null);
    quantity(ofEnvironment());
    app.logging.error(logger, "entry masked environment", null);
  }

  private void forTheFile(String logger) {
    try (Tracing.Open request = app.tracing.start("refund", Map.of("order", "o-9"), false)) {
      request.record(new ArithmeticException("recorded in " + name + "."));
    }
    try (Tracing.Open request = app.tracing.start("charge", Map.of("order", "o-8"), false)) {
      RuntimeException declined = new SecurityException("logged in " + name + ".");
      request.record(declined);
      app.logging.error(logger, "entry file", declined);
      if (Boolean.getBoolean("shop.library")) {
        Reporting.drop("dropped in " + name + ".");
      }
    }
  }

  /** A class of its own, since only some applications have the library. */
  private static final class Reporting {
    static void swallow(String truck) {
      try {
        throw new Report("Cannot load").attach("bay", 7).context("Cannot leave");
      } catch (Report e) {
        // The warning that follows does not even have its message.
      }
    }

    static void drop(String message) {
      Report unused = new Report(message).attach("bay", 7);
    }
  }
}
