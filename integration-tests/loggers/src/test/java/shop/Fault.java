package shop;

import dev.rootcause.Report;
import dev.rootcause.ReportCollection;
import dev.rootcause.Reports;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Ways in which ordinary code fails. A text that starts with {@code v-} is only ever a value. */
@SuppressWarnings("UnusedVariable")
public enum Fault {
  CONTEXT {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      output.write(caught(() -> dispatch("v-depot")), 1);
    }
  },
  NESTED_CONTEXTS {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      output.write(caught(() -> nest("v-outer")), 1);
    }
  },
  RETURNED {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      RuntimeException failure = caught(() -> store("v-bay"));
      IntStream.range(0, 4).parallel().forEach(item -> {});
      output.write(failure, 1);
    }
  },
  KEPT_IN_AN_OPTIONAL {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      Optional<RuntimeException> kept = Optional.of(caught(() -> store("v-bay")));
      output.write(caught(() -> throwLater(kept, "v-later")), 1);
    }
  },
  COLLECTION {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      output.write(caught(Fault::collect), 1);
    }
  },
  THROWN_FOR_EACH_ROW {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      RuntimeException first = null;
      for (int row = 1; row <= 2; row++) {
        try {
          if (first != null) {
            throw first;
          }
          store("v-row" + row);
        } catch (IllegalStateException e) {
          first = e;
          output.write(e, row);
        }
      }
    }
  },
  CAUSE_FROM_ANOTHER_REQUEST {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      RuntimeException first = caught(() -> store("v-first"));
      Threads.together(1, index -> output.write(caught(() -> refuse(first, "v-second")), 1));
      output.write(first, 2);
    }
  },
  CAUSE_FROM_ANOTHER_TRACE {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      RuntimeException first;
      try (Tracing.Open request = tracing.start("first", Map.of(), false)) {
        first = caught(() -> store("v-first"));
      }
      try (Tracing.Open request = tracing.start("second", Map.of(), false)) {
        output.write(caught(() -> refuse(first, "v-second")), 1);
      }
    }
  },
  CLEARED_BY_A_FINALLY {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      output.write(caught(() -> send(new ArrayList<>(List.of("v-item")))), 1);
    }
  },
  SECRET {
    @Override
    void happen(Tracing tracing, Output output) throws Exception {
      output.write(caught(() -> signIn(new Login("v-user", 7, true, null), "hunter2")), 1);
    }
  };

  /** Writes one of a fault's entries. */
  interface Output {
    void write(Throwable failure, int entry) throws Exception;
  }

  private record Login(String user, int tries, boolean locked, String realm) {}

  abstract void happen(Tracing tracing, Output output) throws Exception;

  private static RuntimeException caught(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      return e;
    }
    throw new AssertionError();
  }

  @SuppressWarnings("DoNotCallSuggester")
  private static void store(String bay) {
    throw new IllegalStateException("no such bay");
  }

  private static void dispatch(String depot) {
    unload("v-truck");
  }

  private static void unload(String truck) {
    try {
      load("v-crate", 1);
    } catch (Report e) {
      throw e.context("Cannot unload").attach("dock", 9);
    }
  }

  private static void load(String crate, int row) {
    try {
      store("v-bay" + row);
    } catch (IllegalStateException e) {
      throw new Report("Cannot load", e).attach("line", row);
    }
  }

  private static void nest(String outer) {
    Reports.withContext(() -> "Outer", () -> nestAgain("v-inner"));
  }

  private static void nestAgain(String inner) {
    Reports.withContext(() -> "Inner", () -> store("v-bay"));
  }

  private static void throwLater(Optional<RuntimeException> kept, String later) {
    try {
      throw kept.orElseThrow();
    } catch (IllegalStateException e) {
      throw new IllegalArgumentException("Cannot migrate", e);
    }
  }

  private static void collect() {
    ReportCollection failures = new ReportCollection();
    for (int row = 1; row <= 3; row++) {
      try {
        load("v-crate" + row, row);
      } catch (Report e) {
        failures.add(e);
      }
    }
    throw failures.context("Import failed");
  }

  @SuppressWarnings("DoNotCallSuggester")
  private static void refuse(Throwable earlier, String request) {
    throw new IllegalArgumentException("Refused", earlier);
  }

  private static void send(List<String> batch) {
    flush(batch);
  }

  private static void flush(List<String> buffer) {
    try {
      store("v-bay");
    } finally {
      buffer.clear();
    }
  }

  private static void signIn(Login login, String password) {
    store(password);
  }
}
