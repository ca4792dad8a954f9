package dev.rootcause.agent.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.agent.internal.live.RawStack;
import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Calls the recorder as stubs do, with stacks that are made up and a clock that the test sets. */
class RecorderTest {
  private String trace;
  private long later;
  private Recorder recorder = new Recorder(() -> trace);

  /** Each test has classes of its own, since rates are kept for the process. */
  private final String type = "T" + UUID.randomUUID().toString().replace("-", "");

  private RuntimeException made(String... methodsAndLines) {
    RuntimeException exception = new IllegalStateException();
    exception.setStackTrace(
        Stream.of(methodsAndLines)
            .map(frame -> frame.split(":", 2))
            .map(
                parts ->
                    new StackTraceElement(type, parts[0], "T.java", Integer.parseInt(parts[1])))
            .toArray(StackTraceElement[]::new));
    return exception;
  }

  private void pass(Throwable exception, String frame, char mark, Object value) {
    String site = type + "/" + frame.replace(":", "/" + mark + "/") + "/0//v//T.java";
    if (recorder.hasRoomFor(exception) && recorder.wants(exception, site)) {
      recorder.thrown(new Object[] {exception, site, value});
    }
  }

  private void pass(Throwable exception, String frame, Object value) {
    pass(exception, frame, Site.PLAIN, value);
  }

  private List<String> read(Throwable exception, Request request) {
    Recording recording = recorder.recordings.of(exception);
    long now = recording == null ? 0 : recording.first().origin.millis() + later;
    return new RecordedValues(recorder, () -> now)
        .valuesOf(List.of(exception), 0, request).rows().get(0).stream()
            .map(
                row ->
                    row instanceof ValueRow.Frame in
                        ? in.frame().getMethodName()
                            + row.variables().stream()
                                .map(each -> each.name() + "=" + ValueWriter.of(each.value()))
                                .toList()
                        : row.note())
            .toList();
  }

  private List<String> log(Throwable exception) {
    return read(exception, Request.LOGGING_CALL);
  }

  private RuntimeException thrown() {
    RuntimeException exception = made("store:1", "unload:2", "main:3");
    pass(exception, "store:1", 1);
    pass(exception, "unload:2", 2);
    return exception;
  }

  @Test
  void frame_isCopiedOnceAndOnlyIfItIsInTheStackTrace() {
    RuntimeException exception = thrown();
    pass(exception, "store:1", "again");
    pass(exception, "other:9", "elsewhere");
    pass(exception, "main:4", "another line");

    assertThat(log(exception)).containsExactly("store[v=1]", "unload[v=2]");
  }

  @Test
  void rethrowInARecursion_isNotTakenForTheCaller() {
    RuntimeException exception = made("down:5", "down:5", "main:3");
    pass(exception, "down:5", 0);
    pass(exception, "down:5", Site.THROWS, "rethrown");
    pass(exception, "down:5", 1);

    assertThat(log(exception)).containsExactly("down[v=0]", "down[v=1]");
  }

  @Test
  void framesBeyondACutStack_sayThatTheyMayBeOfAnotherThrow() {
    RuntimeException exception = made(Collections.nCopies(1_024, "down:5").toArray(String[]::new));
    pass(exception, "down:5", "first request");
    pass(exception, "handle:8", "second request");

    assertThat(log(exception))
        .containsExactly(
            "down[v=\"first request\"]",
            "thrown on or again, through frames that its stack trace may not list",
            "handle[v=\"second request\"]");
  }

  @Test
  void reading_changesNothingButThatItWasLogged() {
    RuntimeException exception = thrown();

    assertThat(read(exception, Request.TREE))
        .isEqualTo(read(exception, Request.JSON))
        .isEqualTo(log(exception));
    assertThat(read(exception, Request.TREE))
        .containsExactly(
            "thrown earlier, and logged before; the values are from then",
            "store[v=1]",
            "unload[v=2]");
  }

  @Test
  void loggedAgainAtOnce_showsOnlyTheFramesThatItHasLeftSince() {
    RuntimeException exception = thrown();
    log(exception);
    pass(exception, "main:3", 3);
    String again = "thrown earlier, and logged before; that entry has its values";

    assertThat(log(exception)).containsExactly(again, "main[v=3]");
    assertThat(log(exception)).containsExactly(again);
    assertThat(RecordedValues.withRepeats(() -> log(exception))).contains("store[v=1]");
    later = 10_000;
    assertThat(log(exception)).contains("store[v=1]", "main[v=3]");
  }

  @Test
  void printedAndThenThrownAgain_saysSo() {
    RuntimeException exception = thrown();
    read(exception, Request.TREE);
    pass(exception, "unload:7", Site.THROWS, 3);

    assertThat(read(exception, Request.TREE))
        .first()
        .asString()
        .startsWith("thrown earlier, and printed before");
  }

  @Test
  void age_showsFromOverASecond() {
    RuntimeException exception = thrown();
    later = 1_000;
    assertThat(read(exception, Request.TREE)).startsWith("store[v=1]");
    later = 185_000;
    assertThat(read(exception, Request.TREE))
        .startsWith("thrown 3 min ago; the values are from then", "store[v=1]");
  }

  @Test
  void anotherThread_isNamedAndAddsNothingToTheFirstThreadsEntry() throws Exception {
    RuntimeException exception = thrown();
    FutureTask<List<String>> other =
        new FutureTask<>(
            () -> {
              pass(exception, "main:3", "theirs");
              return read(exception, Request.TREE);
            });
    new Thread(other).start();

    assertThat(other.get())
        .startsWith(
            "thrown on thread " + Thread.currentThread().getName() + "; the values are from then");
    assertThat(log(exception)).containsExactly("store[v=1]", "unload[v=2]");
  }

  @Test
  void anotherTrace_getsNoValuesAndAddsNone() {
    trace = "a1";
    RuntimeException exception = thrown();
    trace = "b2";
    pass(exception, "main:3", "theirs");

    assertThat(read(exception, Request.TREE))
        .containsExactly("thrown in another trace, a1, so its values are left out");
    trace = null;
    assertThat(log(exception)).containsExactly("store[v=1]", "unload[v=2]");
  }

  @Test
  void lackOfRoom_takesTheOldestWholeAndSaysSo() {
    recorder = new Recorder(() -> null, 8_000, () -> 1);
    List<RuntimeException> all = Stream.generate(this::thrown).limit(20).toList();
    pass(all.get(0), "main:3", "a later throw");

    assertThat(log(all.get(0)))
        .singleElement()
        .asString()
        .contains("newer exceptions needed the room");
    assertThat(log(all.get(19))).containsExactly("store[v=1]", "unload[v=2]");
  }

  @Test
  void storm_isSampledAndSaysSo() {
    recorder = new Recorder(() -> null, 8 << 20, () -> 1);
    List<List<String>> entries = Stream.generate(() -> log(thrown())).limit(300).toList();

    assertThat(entries)
        .filteredOn(entry -> entry.contains("store[v=1]"))
        .hasSize(Budget.ENTRIES_AT_ONCE);
    assertThat(entries.get(299))
        .singleElement()
        .asString()
        .startsWith("values missing: it is thrown too often");
  }

  @Test
  void exceptionWithoutValues_saysWhy() {
    RuntimeException stackless = new RuntimeException(null, null, false, false) {};
    pass(stackless, "store:1", 1);
    RuntimeException library = new RuntimeException();
    library.setStackTrace(
        Stream.of(
                "java.util.Objects",
                "org.jsoup.helper.Validate",
                "org.jsoup.parser.Parser",
                "org.other.Caller")
            .map(name -> new StackTraceElement(name, "run", null, -1))
            .toArray(StackTraceElement[]::new));

    assertThat(recorder.recordings.of(stackless)).isNull();
    assertThat(log(stackless)).containsExactly("values missing: it has no stack trace");
    assertThat(log(library))
        .containsExactly(
            "values missing in org.jsoup: add that package to rootcause.value-packages");
  }

  @Test
  void wrapper_isFoundUntilItIsLogged() {
    RuntimeException cause = thrown();
    RuntimeException wrapper = made("unload:4", "main:3");
    wrapper.initCause(cause);
    pass(wrapper, "unload:4", Site.THROWS, 2);
    RecordedValues values = new RecordedValues(recorder, () -> 0);

    assertThat(values.wrapperOf(cause)).isSameAs(wrapper);
    assertThat(values.wrapperOf(new IllegalStateException())).isNull();
    log(wrapper);
    assertThat(values.wrapperOf(cause)).isNull();
  }

  @Test
  void failuresThatDifferOnlyInACaller_haveRatesOfTheirOwn() {
    Supplier<Throwable> place = IllegalStateException::new;
    List<Throwable> same = Stream.generate(place).limit(2).toList();
    Throwable one = place.get();
    Throwable other = place.get();

    assertThat(RawStack.hash(same.get(0))).isEqualTo(RawStack.hash(same.get(1)));
    assertThat(RawStack.hash(one)).isNotEqualTo(RawStack.hash(other));
  }
}
