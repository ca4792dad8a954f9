package shop;

import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

/**
 * Makes every {@link Call} on every logger, and writes down what the application could notice.
 *
 * <p>A logger loses entries while its configuration is replaced, so the threads that log meanwhile
 * send only what both configurations deny. Lighter changes happen beside the calls that count.
 */
public final class Workload {
  /** A line for each call: logger, id, what its span threw, what it threw, and what it called. */
  public static final String CALLS = "calls";

  /** A line for each kind of harm done while the configuration changed. */
  public static final String HARM = "harm";

  private static final int CHURNS = 300;

  private final Application app = new Application();
  private final Set<String> calls = new ConcurrentSkipListSet<>();
  private final Set<String> harm = new ConcurrentSkipListSet<>();

  private Workload() throws Exception {}

  public static void run() throws Exception {
    Workload workload = new Workload();
    for (int round = 0; round < Call.ROUNDS; round++) {
      workload.round(round);
    }
    workload.app.stop();
    Files.write(Application.file(CALLS), workload.calls);
    Files.write(Application.file(HARM), workload.harm);
  }

  private void round(int round) throws Exception {
    if (round == 0) {
      // The first configuration has no filters.
      app.logging.reload(false);
    }
    amidDeniedCalls(index -> app.logging.reload(Call.hasGlobalFilter(round)));
    amidDeniedCalls(index -> churn(CHURNS));
    app.drain();
    Threads.together(
        Call.LANES,
        lane -> {
          if (lane == 0) {
            churn(CHURNS / 10);
          } else {
            lane(round, lane);
          }
        });
    Threads.together(1, lane -> lane(round, lane));
    app.drain();
  }

  private void churn(int times) {
    for (int i = 0; i < times; i++) {
      app.logging.churn(app.outputs.get(0), () -> harm.add("A filter did not hold"));
    }
  }

  private void amidDeniedCalls(Threads.Task change) throws InterruptedException {
    CountDownLatch logging = new CountDownLatch(1);
    CountDownLatch changed = new CountDownLatch(1);
    Threads.together(
        2,
        index -> {
          if (index == 0) {
            try {
              logging.await();
              change.run(index);
            } finally {
              changed.countDown();
            }
          } else {
            logging.countDown();
            for (int i = 0; i < 1_000 && changed.getCount() > 0; i++) {
              denied(app.loggers.get(i % 2 == 0 ? 0 : i / 2 % app.loggers.size()));
            }
          }
        });
  }

  /** Loggers have races of their own here, so only what comes from our code counts. */
  private void denied(String logger) {
    try {
      app.logging.error(logger, Call.DENIED, new IllegalStateException());
    } catch (RuntimeException e) {
      if (Stream.of(e.getStackTrace()).anyMatch(at -> at.toString().contains("dev.rootcause"))) {
        harm.add(e + " at " + e.getStackTrace()[0]);
      }
    }
  }

  private void lane(int round, int lane) {
    for (Call call : Call.ALL) {
      if (call.round() == round && call.lane() == lane) {
        for (String logger : app.loggers) {
          calls.add(logger + "\t" + call.id() + "\t" + make(logger, call));
        }
      }
    }
  }

  private String make(String logger, Call call) {
    Attempt attempt = new Attempt(logger, call);
    Runnable log = () -> app.logging.log(logger, attempt);
    if (call.place() == Call.Place.NO_SPAN) {
      return "nothing\t" + attempt.observe(log);
    }
    Map<String, Object> attributes =
        Map.of(
            "call",
            System.getProperty("shop.name") + " " + attempt.message,
            "cart",
            "item ".repeat(250),
            "password",
            "hunter2",
            "zone",
            1);
    try (Tracing.Open request = app.tracing.start("request", attributes, call.sampled())) {
      String recording = "nothing";
      if (call.place() == Call.Place.THROWN_IN_A_SPAN && attempt.failure != null) {
        try (Tracing.Open charge = app.tracing.start("charge", attributes, false)) {
          charge.record(new IllegalStateException("first try"));
          recording = Attempt.thrownBy(() -> charge.record(attempt.failure));
          charge.record(new IllegalStateException("beyond the limit"));
        }
      }
      return recording + "\t" + attempt.observe(log);
    }
  }
}
