package dev.rootcause;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.render.Style;
import dev.rootcause.testing.ReportJson;
import dev.rootcause.testing.Serial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The guarantees, over random graphs of exceptions with hostile text. */
class RandomTreeTest {
  private static final String TRACE_ID = "4bf92f3577b34da6a3ce929d0e0e4736";
  private static final String UNSAFE =
      "[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u061c\\u200e\\u200f\\u2028-\\u202e\\u2066-\\u2069\\p{Cs}]";
  private static final String[] PIECES = {
    "a",
    " ",
    "\n",
    "\r\n",
    "\r",
    "\u001b[31m",
    "\u009b",
    "\u0085",
    "\u202e",
    "\u2066",
    "\u2028",
    "\ud800",
    "😀",
    "é",
    "\"",
    "\\",
    "\0",
    "\t"
  };

  private static final class Graph {
    final Random random;
    final boolean hostile;
    int misbehaving;
    final List<Throwable> made = new ArrayList<>();

    Graph(long seed, boolean hostile) {
      this.random = new Random(seed);
      this.hostile = hostile;
    }

    /** Overflowing the stack is slow, so a graph has only so many objects that might. */
    boolean misbehave() {
      return misbehaving++ < 8;
    }

    String text() {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(12) == 0 ? 3_000 : random.nextInt(12); i > 0; i--) {
        text.append(PIECES[random.nextInt(PIECES.length)]);
      }
      return text.toString();
    }

    Report decorate(Report report) {
      for (int i = random.nextInt(4); i > 0; i--) {
        switch (random.nextInt(hostile ? 7 : 5)) {
          case 0 -> report.attach(text(), text());
          case 1 -> report.attach("password", "hunter2");
          case 2 -> report.attach(Attachment.note(text()));
          case 3 -> report.attach(Double.longBitsToDouble(random.nextLong() | 0x7fe0L << 48));
          case 4 -> report.attach(List.of(Map.of(text(), text())));
          case 5 -> report.attach(new Misbehaving.Traced(TRACE_ID, List.of(text(), text())));
          default ->
              report.attach(misbehave() ? Misbehaving.attachment(random.nextInt(8), report) : null);
        }
      }
      return report;
    }

    Throwable branch(int depth) {
      Throwable node =
          switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> made.isEmpty() ? new IOException() : made.get(random.nextInt(made.size()));
            case 1 ->
                hostile && misbehave()
                    ? Misbehaving.exception(random.nextInt(4))
                    : new Report(text());
            case 2 -> {
              IOException forged = new IOException(text());
              forged.setStackTrace(
                  new StackTraceElement[] {new StackTraceElement(text(), text(), text(), 1)});
              yield forged;
            }
            case 3 -> new IllegalStateException(text(), branch(depth - 1));
            default -> decorate(around(branch(depth - 1), depth, text()));
          };
      made.add(node);
      return node;
    }

    Report around(Throwable cause, int depth, String message) {
      ReportCollection all = new ReportCollection().add(cause);
      for (int i = random.nextInt(3); i > 0; i--) {
        all.add(branch(Math.max(0, depth - 1)));
      }
      return all.context(message);
    }

    /** A known root cause and trace id, under a chain with random branches and cycles. */
    Report tree(int levels) {
      Report next = decorate(new Report(text(), new IOException("ROOT-CAUSE " + text())));
      int traced = random.nextInt(levels);
      for (int i = 0; i < levels; i++) {
        next = decorate(around(next, 3, (i == levels - 1 ? "OUTERMOST " : "") + text()));
        if (hostile && i == traced) {
          next.attach(new Misbehaving.Traced(TRACE_ID, List.of(text())));
        }
      }
      if (hostile && !made.isEmpty()) {
        made.get(random.nextInt(made.size())).addSuppressed(next);
      }
      return next;
    }
  }

  @Property(tries = 50, seed = "1")
  void anyBudget_keepsBothEndsAndTheTraceId(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int levels,
      @ForAll @IntRange(min = 4_096, max = 20_000) int budget) {
    try (Hooks hooks = Hooks.builder().limit(Limit.OUTPUT_BYTES, budget).install()) {
      Report report = new Graph(seed, true).tree(levels);
      String json = Reports.toJson(report);
      assertThat(ReportJson.parse(json).at("/error/message").asString()).startsWith("OUTERMOST");
      for (String text : List.of(report.render(), Reports.render(report, Style.COLOR), json)) {
        assertThat(text).contains("OUTERMOST", "ROOT-CAUSE", TRACE_ID);
        assertThat(text.getBytes(UTF_8).length).isLessThanOrEqualTo(budget);
      }
      assertThat(Reports.toLine(report)).contains("OUTERMOST", "ROOT-CAUSE");
      assertThat(Reports.toLine(report).getBytes(UTF_8).length).isLessThanOrEqualTo(budget);
    }
  }

  @Property(tries = 50, seed = "2")
  void text_staysTextAndSecretsStayHidden(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int levels) {
    Report report = new Graph(seed, true).tree(levels).attach("n", 1);
    String carrier =
        Stream.of(report.getSuppressed())
            .filter(ReportDetails.class::isInstance)
            .findFirst()
            .orElseThrow()
            .getMessage();
    for (String text :
        List.of(
            report.render(),
            Reports.render(report, Style.ASCII),
            carrier,
            Reports.toLine(report),
            Reports.toJson(report))) {
      assertThat(text)
          .doesNotContainPattern(UNSAFE)
          .doesNotContainPattern("\n[^ \t]")
          .doesNotContain("hunter2");
    }
    assertThat(Reports.toLine(report) + Reports.toJson(report)).doesNotContain("\n");
    assertThat(report.render()).doesNotContain("ReportDetails");
    assertThat(report.find(IOException.class)).isPresent();
  }

  @Property(tries = 60, seed = "3")
  void serialization_rendersTheSame(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int levels) throws Exception {
    Report report = new Graph(seed, false).tree(levels);
    assertThat(Reports.render(Serial.copy(report))).isEqualTo(report.render());
  }
}
