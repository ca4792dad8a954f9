package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.caught.Threads;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.OutputDoor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Records and prints a made-up failure at start-up. A class whose initializer first ran on a full
 * heap or stack would stay broken for good, and for the application too if it is the JDK's.
 */
public final class ValueRehearsal {
  private ValueRehearsal() {}

  /** Leaves the entry in no count and no log. */
  @SuppressWarnings({"JavaUtilDate", "JdkObsolete"})
  public static void run(Recorder recorder) {
    // No BigDecimal: on JDK 25 the first one fixes the size of the common ForkJoinPool.
    Object[] samples = {
      recorder,
      "a=1 --b c http://d:e@f/?g=h 'i'\t dXNlcjpwYXNz",
      0.1,
      0.1f,
      1L << 40,
      'c',
      Instant.EPOCH,
      new java.util.Date(0),
      new StringBuffer(),
      Optional.of(Thread.State.NEW),
      new int[1],
      Collections.unmodifiableList(new ArrayList<>(List.of(1, ""))),
      new HashMap<>(Map.of("pin", 1234)),
      Set.of(new Object()),
      "x".repeat(5_000)
    };
    // A Site: its line 0 uses x1[1] and this.trace, one more variable had no room, and one is let
    // go.
    String site =
        ValueRehearsal.class.getName()
            + "/run/"
            + Site.THROWS
            + "/0 x1[=1] this.trace/1/gone/this"
            + IntStream.range(1, samples.length)
                .mapToObj(i -> " x" + i)
                .collect(Collectors.joining())
            + "/java.lang.Error/";
    Throwable failure = new StackOverflowError();
    Throwable full = new OutOfMemoryError("Metaspace").initCause(failure);
    for (Throwable exception : List.of(failure, full)) {
      Object[] given = Stream.concat(Stream.of(exception, site), Stream.of(samples)).toArray();
      if (recorder.hasRoomFor(exception) && recorder.wants(exception, site)) {
        recorder.thrown(given);
      }
    }
    boolean unused = recorder.wants(new Throwable(null, null, false, false) {}, site);
    OutputDoor.rehearse(full);
    OutputDoor.rehearse(failInTheJdk());
    Threads.newTask();
  }

  /** Runs what an exception's constructor runs, which cannot wait for the rest of the rehearsal. */
  public static void makeAnException() {
    Throwable unused = failInTheJdk();
    Threads.newTask();
  }

  private static Throwable failInTheJdk() {
    try {
      // Its class file is read, so it is a small one.
      return Optional.<Throwable>empty().orElseThrow();
    } catch (NoSuchElementException expected) {
      return expected;
    }
  }
}
