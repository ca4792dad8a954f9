package shop;

import dev.rootcause.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;

/** Puts each {@link Failure} to each logger. */
public final class Requests {
  public enum Failure {
    THROWN(1, false),
    LOGGED(1, false),
    SHARED(6, false),
    REPORT(1, true),
    PEELED(1, true);

    /** How many requests fail this way at once. */
    public final int orders;

    public final boolean needsLibrary;

    Failure(int orders, boolean needsLibrary) {
      this.orders = orders;
      this.needsLibrary = needsLibrary;
    }
  }

  private final Application app = new Application();

  private Requests() throws Exception {}

  public static void run() throws Exception {
    Requests requests = new Requests();
    for (String logger : requests.app.loggers) {
      for (Failure failure : Failure.values()) {
        if (!failure.needsLibrary || Boolean.getBoolean("shop.library")) {
          CyclicBarrier all = new CyclicBarrier(failure.orders);
          Threads.together(failure.orders, order -> requests.serve(logger, failure, order, all));
        }
      }
    }
    requests.app.stop();
  }

  private void serve(String logger, Failure failure, int order, CyclicBarrier all)
      throws Exception {
    Map<String, Object> attributes = Map.of("order", order, "user.email", "ada@example.com");
    try (Tracing.Open request = app.tracing.start("request", attributes, false)) {
      for (int i = 0; i < 2; i++) {
        app.tracing.start("login", attributes, false).close();
      }
      Throwable thrown =
          failure == Failure.LOGGED ? new IOException("no receipt") : charge(failure, order);
      Throwable logged = failure == Failure.PEELED ? thrown.getCause() : thrown;
      String before = printed(logged);
      // Every thread has thrown before any logs.
      all.await(60, TimeUnit.SECONDS);
      app.logging.error(
          logger,
          "entry %s %s %d in %s %s"
              .formatted(
                  logger, failure, order, System.getProperty("shop.name"), request.traceId()),
          logged);
      if (!printed(logged).equals(before)) {
        throw new AssertionError("Logging changed the exception:\n" + printed(logged));
      }
    }
  }

  private Throwable charge(Failure failure, int order) {
    try (Tracing.Open charge = app.tracing.start("charge", Map.of("sku", "A-" + order), false)) {
      try {
        throw switch (failure) {
          case SHARED -> Shared.SOLD_OUT;
          case REPORT -> Library.declined();
          case PEELED -> Library.above(new IOException("no stock count"));
          default -> new IllegalStateException("declined", new IOException("timed out"));
        };
      } catch (RuntimeException e) {
        charge.record(e);
        return e;
      }
    }
  }

  private static String printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private static final class Shared {
    @SuppressWarnings("StaticAssignmentOfThrowable")
    static final RuntimeException SOLD_OUT = new IllegalStateException("sold out");
  }

  private static final class Library {
    static RuntimeException declined() {
      return new Report("Card declined").attach("attempt", 2).attach("apiKey", "hunter2");
    }

    static RuntimeException above(Throwable cause) {
      return new Report("Cannot reserve", cause).attach("warehouse", "Leeds");
    }
  }
}
