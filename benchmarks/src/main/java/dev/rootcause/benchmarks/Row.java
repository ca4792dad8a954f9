package dev.rootcause.benchmarks;

import java.util.List;

/**
 * One ratio. Work and baseline are each a benchmark's method and, if it has one, its {@code work}
 * parameter. A last word of {@link #EARLIER} takes another release's classes.
 */
record Row(String title, String work, String baseline) {
  static final String EARLIER = " earlier";

  static final List<Row> ALL =
      List.of(
          new Row("Request: succeeds", "succeeds recorded", "succeeds dropped"),
          new Row("Request: fails", "fails recorded", "fails dropped"),
          new Row("Logged: with the block", "fails loggedWith", "fails loggedWithout"),
          new Row("Logged: folded", "fails loggedFolded", "fails loggedWithout"),
          new Row("Logged: as a tree", "fails loggedAsTree", "fails loggedWithout"),
          new Row("Others: Logstash, shortened", "fails loggedShortened", "fails loggedWithout"),
          new Row("Others: Sentry's capture", "fails sentry", "fails loggedWithout"),
          new Row("Spans: one thread", "oneThread processor", "oneThread doNothing"),
          new Row("Spans: two threads", "twoThreads processor", "twoThreads doNothing"),
          new Row("Parent: unknown", "child unknown", "child running"),
          new Row("Parent: ended long ago", "child longEnded", "child running"),
          new Row("Agent: a storm", "logWoven storm", "logPlain storm"),
          new Row("Agent: an entry with values", "logWoven everyEntry", "logPlain storm"),
          new Row("Agent: Jackson, woven", "roundTripWoven", "roundTrip"),
          new Row("Agent: a hot throw", "throwWoven", "throwUnwoven"),
          new Row("Agent: swallowed, Jackson's", "swallowWoven jackson", "swallowPlain jackson"),
          new Row("Agent: swallowed, the JDK's", "swallowWoven jdk", "swallowPlain jdk"),
          new Row(
              "Agent: swallowed, stackless", "swallowWoven stackless", "swallowPlain stackless"),
          new Row("Agent: a log call without an exception", "logExtended", "logAlone"),
          new Row("Agent: a warning with nothing caught", "warnWoven", "warnPlain"),
          new Row(
              "Agent: a warning with nothing caught, and the file", "warnWithFile", "warnPlain"),
          new Row("Start-up: an empty main", "emptyWoven", "emptyIdle"),
          new Row("Start-up: with values", "startWoven", "startPlain"),
          new Row("Start-up: with the extension", "startExtended", "startAlone"),
          new Row("Start-up: WireMock's CPU", "wireMockWoven", "wireMockPlain"),
          new Row("Triage: 1 GB", "triage", "grep"),
          new Row("Report: one", "run report", "run exception"),
          new Row("Report: one at 25 frames", "run report25", "run exception25"),
          new Row("Report: against ContextedRuntimeException", "run report", "run contexted"),
          new Row("Report: four", "run reportChain", "run exceptionChain"),
          new Row("Report: four under leafs", "run reportChainLeafs", "run exceptionChain"),
          new Row("Report: four at 25 frames", "run reportChain25", "run exceptionChain25"),
          new Row("Report: four, rendered", "run reportRendered", "run exceptionPrinted"),
          new Row("Report: four, logged", "run reportLogged", "run exceptionLogged"),
          new Row("Report: a tree ten times as large", "run renderLarge", "run renderUsual"),
          new Row("Cold: four reports", "first reportRendered", "first exceptionPrinted"),
          new Row("Note: scoped", "with", "without"));

  /** Each row's work, against the same in another release. */
  static List<Row> againstEarlier() {
    return ALL.stream()
        .filter(row -> !row.work.matches("triage|.*Extended"))
        .map(
            row ->
                new Row(row.title + ", against the earlier release", row.work, row.work + EARLIER))
        .toList();
  }
}
