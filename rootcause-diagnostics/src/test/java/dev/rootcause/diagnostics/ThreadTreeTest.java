package dev.rootcause.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rootcause.testing.Jdk25;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadTreeTest {
  /** Parks seven named threads, and a hundred virtual ones where there are any. */
  static final class Waiting {
    public static void main(String[] args) throws Exception {
      ThreadTree.Registration registration = ThreadTree.printOnSignal();
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < 7; i++) {
        threads.add(new Thread(Waiting::work, "worker-" + i));
        threads.get(i).setDaemon(true);
        threads.get(i).start();
      }
      for (int i = 0; i < 100 && Runtime.version().feature() >= 21; i++) {
        threads.add(
            (Thread)
                Thread.class
                    .getMethod("startVirtualThread", Runnable.class)
                    .invoke(null, (Runnable) Waiting::serve));
      }
      while (threads.stream().anyMatch(thread -> thread.getState() != Thread.State.WAITING)) {
        Thread.sleep(10);
      }
      if (args[0].equals("capture")) {
        System.out.println(ThreadTree.capture());
        return;
      }
      if (args[0].equals("closed")) {
        registration.close();
      }
      System.out.println("ready");
      work();
    }

    private static void serve() {
      work();
    }

    private static void work() {
      new CompletableFuture<Void>().join();
    }
  }

  private static final String WORKERS =
      "Waiting.work\\(.*\\) x7\n.*CompletableFuture.join\\(.*\\) \\[worker-0, .*worker-4 and 2 more]";

  @Test
  void capture_mergesThreadsAndExitPrintsNothing() {
    Jvm.Result result = Jvm.main(Waiting.class).arguments("capture").run();
    assertThat(result.output())
        .containsPattern("^ ● \\d+ threads\n")
        .containsPattern(WORKERS)
        .contains("[main]");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void capture_hasVirtualThreads() {
    assertThat(Jvm.main(Waiting.class).home(Jdk25.home()).arguments("capture").run().output())
        .containsPattern(WORKERS)
        .containsPattern(
            "Waiting.serve\\(ThreadTreeTest.java:\\d+\\) x100\n.*Waiting.work.*\n.*join.*\\[#\\d+, .* and 95 more]");
  }

  @ParameterizedTest
  @CsvSource({"TERM,143,open", "INT,130,open", "TERM,143,closed"})
  void signal_printsTheTreeAndKeepsTheExitCode(String signal, int exitCode, String state)
      throws Exception {
    assumeFalse(
        signal.equals("INT") && ignoresCtrlC(), "SKIPPED: this build runs with SIGINT ignored");
    try (Service service = new Service(Jvm.main(Waiting.class).arguments(state))) {
      service.await("ready");
      assertThat(service.signal(signal)).isEqualTo(exitCode);
      assertThat(Pattern.compile(WORKERS).matcher(service.output()).find())
          .as(service.output())
          .isEqualTo(state.equals("open"));
    }
  }

  /** A shell's background job does, and so does every process that it starts. */
  private static boolean ignoresCtrlC() {
    return Jvm.run(new ProcessBuilder("sh", "-c", "kill -INT $$")).exitCode() == 0;
  }
}
