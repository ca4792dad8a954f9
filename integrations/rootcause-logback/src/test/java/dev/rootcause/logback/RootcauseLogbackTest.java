package dev.rootcause.logback;

import static dev.rootcause.testing.Traces.printed;
import static dev.rootcause.testing.Traces.withStack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.filter.LevelFilter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.read.ListAppender;
import ch.qos.logback.core.spi.FilterReply;
import dev.rootcause.Report;
import dev.rootcause.logback.internal.LogbackDoor;
import io.opentelemetry.api.trace.Span;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootcauseLogbackTest extends Fixture {
  private static final String PLAIN =
      "failed\njava.io.IOException: disk\n\tat shop.Db.query(Db.java:19)\n";

  private final IOException failure = withStack(new IOException("disk"), "shop.Db.query:19");

  private void logFailure() {
    inOrder("o-9", () -> log.error("failed", failure));
  }

  /** This is the test that fails if Logback renames its private field. */
  @ParameterizedTest
  @ValueSource(strings = {"classic", "parameterised", "fluent"})
  void install_addsOneBlockThroughAnAppenderAddedLater(String call) {
    RootcauseLogback.install(context);
    RootcauseLogback.install(context);
    var out = append(context.getLogger("shop.pay"), "%msg%n");
    String before = printed(failure);
    StringBuilder traceId = new StringBuilder();
    inOrder(
        "o-9",
        () -> {
          traceId.append(Span.current().getSpanContext().getTraceId());
          switch (call) {
            case "classic" -> log.info("failed", failure);
            case "parameterised" -> log.info("{}", "failed", failure);
            default -> log.atInfo().setCause(failure).log("failed");
          }
        });
    assertThat(withoutIdentity(out.toString(UTF_8)))
        .isEqualTo(
            PLAIN
                + BLOCK
                + ("\t\tat trace trace_id=" + traceId + "\n")
                + "\t\tat failure fingerprint=ID seen=N\n"
                + "\t\tat spans where it was logged:\n"
                + ("\t\tat span " + span("o-9") + "\n"));
    assertThat(printed(failure)).isEqualTo(before);
  }

  @Test
  void twoAppenders_showTheSameThrowSite() {
    var first = append(log, "%msg%n");
    var second = append(root, "%msg%n");
    RootcauseLogback.install(context);
    try {
      inOrder(
          "o-9",
          () -> {
            throw new IllegalStateException("declined");
          });
    } catch (IllegalStateException e) {
      log.error("failed", e);
    }
    assertThat(first.toString(UTF_8))
        .contains("where it was thrown:\n\t\tat span " + span("o-9"))
        .isEqualTo(second.toString(UTF_8));
  }

  @Test
  void report_printsItsAttachmentsAndSpansOnce() {
    RootcauseLogback.install(context);
    var out = append(root, "%msg%n");
    inOrder("o-9", () -> log.error("failed", new Report("no stock").attach("sku", "A-1")));
    assertThat(out.toString(UTF_8)).containsOnlyOnce("A-1").containsOnlyOnce(span("o-9"));
  }

  @Test
  void filterThatAccepts_doesNotHideTheBlockAndStillDenies() {
    var out = append(root, "%msg%n");
    LevelFilter errors = new LevelFilter();
    errors.setLevel(Level.ERROR);
    errors.setOnMatch(FilterReply.ACCEPT);
    errors.setOnMismatch(FilterReply.DENY);
    errors.start();
    root.getAppender("memory").addFilter(errors);
    RootcauseLogback.install(context);
    log.warn("denied");
    logFailure();
    assertThat(out.toString(UTF_8)).startsWith(PLAIN + BLOCK);
  }

  @Test
  void install_changesNothingThatTheApplicationCanSee() {
    context.setPackagingDataEnabled(true);
    var out = append(root, "%xEx");
    RootcauseLogback.install(context);
    logFailure();
    context.getTurboFilterList().clear();
    inOrder("o-9", () -> log.error("failed", new IOException()));

    assertThat(out.toString(UTF_8)).contains("~[junit-");
    assertThat(context.isPackagingDataEnabled()).isTrue();
    assertThat(context.getSequenceNumberGenerator()).isNull();
    assertThat(root.iteratorForAppenders())
        .toIterable()
        .singleElement()
        .satisfies(it -> assertThat(it.getCopyOfAttachedFiltersList()).isEmpty());
    assertThat(log.iteratorForAppenders()).isExhausted();
  }

  /** This is the test that fails if Logback renames its lists of appenders or of loggers. */
  @Test
  void usersCode_runsOutsideTheLockOfANewLoggersAppenderAndCannotLeadBackIn() {
    RootcauseLogback.install(context);
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    var audit = context.getLogger("made.later");
    audit.addAppender(events);
    Object talkative =
        new Object() {
          @Override
          public String toString() {
            audit.warn("inner", new IOException());
            return "locked=" + Thread.holdsLock(events);
          }
        };
    Report above = new Report("above", failure).attach(talkative);

    inOrder("o-9", () -> audit.error("failed", above.getCause()));

    assertThat(events.list).map(ILoggingEvent::getMessage).containsExactly("inner", "failed");
    assertThat(events.list.get(0).getThrowableProxy().getSuppressed()).isEmpty();
    assertThat(events.list.get(1).getThrowableProxy().getSuppressed()[0].getMessage())
        .contains("locked=false");
  }

  @Test
  void sixteenThreadsShareOneException_eachAsyncEntryShowsItsOwnRequest() throws Exception {
    RootcauseLogback.install(context);
    configure("@%msg%n", "");
    List<Callable<Object>> requests =
        IntStream.range(0, 800)
            .mapToObj(
                i ->
                    Executors.callable(() -> inOrder("o-" + i, () -> log.error("o-" + i, failure))))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    threads.invokeAll(requests);
    threads.shutdown();
    assertThat(file().substring(1).split("@"))
        .hasSize(800)
        .allSatisfy(
            entry ->
                assertThat(entry)
                    .containsOnlyOnce("order.id")
                    .contains(span(entry.lines().findFirst().orElseThrow())));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reset_keepsItFromTheFirstEntryOn(boolean stopFirstAsSpringBootDoes) {
    RootcauseLogback.install(context);
    if (stopFirstAsSpringBootDoes) {
      context.stop();
    }
    context.reset();
    var out = append(root, "%sequenceNumber %msg%n");
    logFailure();
    assertThat(out.toString(UTF_8)).startsWith("0 " + PLAIN + BLOCK);
  }

  @Test
  void configurationWithItsOwnSequenceNumbers_keepsBoth() throws Exception {
    RootcauseLogback.install(context);
    context.stop();
    context.reset();
    configure(
        "%sequenceNumber %msg%n",
        "<sequenceNumberGenerator class='ch.qos.logback.core.spi.BasicSequenceNumberGenerator'/>");
    logFailure();
    logFailure();
    assertThat(file()).startsWith("1 " + PLAIN + BLOCK).contains("\n2 " + PLAIN + BLOCK);
  }

  @Test
  void tree_replacesTheStackTraceAndKeepsTheRest() {
    mode("tree");
    RootcauseLogback.install(context);
    var out = append(root, "%msg%n%ex<end>");
    ListAppender<ILoggingEvent> events = events();
    failure.initCause(withStack(new IllegalStateException("full")));
    logFailure();
    ILoggingEvent event = events.list.get(0);
    assertThat(out.toString(UTF_8))
        .isEqualTo("failed\n" + LogbackDoor.of(event).replacement() + "\n<end>")
        .contains(span("o-9"), "full");
    assertThat(event.getThrowableProxy().getClassName()).isEqualTo("java.io.IOException");
    assertThat(event.getThrowableProxy().getMessage()).isEqualTo("disk");
  }

  @Test
  void off_leavesTheLogAsItWas() {
    RootcauseLogback.install(context);
    var out = append(root, "%msg%n");
    mode("off");
    logFailure();
    assertThat(out.toString(UTF_8)).isEqualTo(PLAIN);
  }

  @Test
  void close_leavesNothingBehindAndSparesALaterInstallation() {
    var out = append(root, "%msg%n");
    RootcauseLogback first = RootcauseLogback.install(context);
    first.close();
    logFailure();
    assertThat(out.toString(UTF_8)).isEqualTo(PLAIN);
    assertThat(root.getAppender("memory").getCopyOfAttachedFiltersList()).isEmpty();
    assertThat(context.getTurboFilterList()).isEmpty();
    assertThat(context.getCopyOfListenerList()).isEmpty();
    assertThat(context.getSequenceNumberGenerator()).isNull();

    RootcauseLogback.install(context);
    first.close();
    logFailure();
    assertThat(out.toString(UTF_8)).contains(BLOCK);
  }

  @Test
  void lastRead_leadsFromASharedThrowableToItsEventOnce() {
    RootcauseLogback.install(context);

    ListAppender<ILoggingEvent> events = events();
    inOrder("o-1", () -> log.error("failed", failure));
    inOrder("o-2", () -> log.error("failed", failure));
    Throwable read = ((ThrowableProxy) events.list.get(0).getThrowableProxy()).getThrowable();
    assertThat(read).isSameAs(failure);
    assertThat(LogbackDoor.takeLastRead().block().getMessage()).contains(span("o-1"));
    assertThat(LogbackDoor.takeLastRead()).isNull();
  }

  private ListAppender<ILoggingEvent> events() {
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    root.addAppender(events);
    return events;
  }
}
