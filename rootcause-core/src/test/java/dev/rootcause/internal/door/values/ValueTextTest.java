package dev.rootcause.internal.door.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ValueTextTest {
  private static final List<String> NAMES =
      List.of("a", "total", "cells[i]", "lines[this.at+1]", "super.size", "größe");
  private static final List<String> PIECES =
      List.of(
          "x",
          "/data",
          "My Reports",
          " b=2",
          ", ",
          "=",
          "\"",
          "'",
          "\\",
          "[",
          "]",
          "{",
          "}",
          "(",
          "...",
          "...2 more",
          "\n",
          "\u0007",
          "😰",
          "[redacted]",
          "<at 1 of 2>");

  private static String write(List<Variable> variables) {
    return variables.stream()
        .map(each -> ValueWriter.pair(each.name(), ValueWriter.of(each.value())))
        .collect(Collectors.joining(" "));
  }

  /** All that the text can keep: the structure, each name, and each leaf's own text. */
  private static String structureOf(List<Variable> variables) {
    return variables.stream()
        .map(each -> "<" + each.name() + ">" + structureOf(each.value()))
        .toList()
        .toString();
  }

  private static String structureOf(Value value) {
    if (value instanceof Value.Group group) {
      return group.shape() + " " + group.type() + structureOf(group.members()) + group.omitted();
    } else if (value instanceof Value.Text text) {
      return text.text();
    } else if (value instanceof Value.Data data) {
      return data.text();
    } else if (value instanceof Value.Start start) {
      return start.shown() + " of " + start.length();
    } else if (value instanceof Value.Window part) {
      return List.of(part.before(), part.at(), part.after(), part.length()).toString();
    }
    return ValueWriter.of(value);
  }

  @Property(tries = 3_000, seed = "37")
  void row_readsBackAsItWasWritten(@ForAll long seed) {
    List<Variable> written = new RandomValues(new Random(seed), NAMES, PIECES).variables(3);
    String text = write(written);

    ValueRow.Fields read = ValueParser.row((text + " " + ValueWriter.more(7)).strip());

    assertThat(structureOf(read.variables())).as(text).isEqualTo(structureOf(written));
    assertThat(read.omitted()).isEqualTo(7);
  }

  @Property(tries = 1_000, seed = "37")
  void rowThatIsCutAnywhere_keepsTheVariablesBeforeTheCut(@ForAll long seed) {
    Random random = new Random(seed);
    String text = write(new RandomValues(random, NAMES, PIECES).variables(3)) + " z=1";
    int from = random.nextInt(text.length());
    String cut =
        text.substring(0, from)
            + "...[9 more characters]..."
            + text.substring(from + random.nextInt(text.length() - from));

    assertThat(ValueParser.row("first=\"ok\" " + cut).variables())
        .first()
        .isEqualTo(Variable.of("first", new Value.Text("ok")));
  }

  @Property(tries = 1_000, seed = "37")
  void shorterValue_isNoLongerAndStillReadsBack(@ForAll long seed) {
    Random random = new Random(seed);
    Value whole =
        new RandomValues(random, NAMES, List.of("a long piece of text, ", "x".repeat(90))).value(3);

    Value shorter = Shorter.within(whole, random.nextInt(200));

    String text = ValueWriter.of(shorter);
    assertThat(text.length()).isLessThanOrEqualTo(ValueWriter.of(whole).length() + 2);
    assertThat(structureOf(ValueParser.row("v=" + text).variables().get(0).value()))
        .isEqualTo(structureOf(shorter));
  }

  @Test
  void earlierReleasesWordsWithBlanks_readWhole() {
    assertThat(
            ValueParser.row("file=/data/My Reports 1/a.csv at=2020-03-02 12:00:00.0 n=1")
                .variables())
        .map(each -> ((Value.Data) each.value()).text())
        .containsExactly("/data/My Reports 1/a.csv", "2020-03-02 12:00:00.0", "1");
  }

  @Test
  void rowOfRelease040_keepsItsClosedListsAndReferences() {
    String row =
        "db=H2Database[words=[...], name=\"h2\", ...9 more] second=(as order at Shipping.java:18) uri=/a?b";

    assertThat(write(ValueParser.row(row).variables())).isEqualTo(row);
  }

  @Test
  void endlessBrackets_overflowNoStack() {
    assertThat(ValueParser.row("a=" + "[".repeat(100_000)).variables()).hasSize(1);
  }

  @Test
  void object_keepsItsShortPlainFieldsBeforeNestedOnesAndThoseBeforeNulls() {
    Value line =
        new Value.Group(
            Value.Shape.OBJECT, "Line", List.of(Variable.of("sku", new Value.Text("A-113"))), 0);
    Value order =
        new Value.Group(
            Value.Shape.OBJECT,
            "Order",
            List.of(
                Variable.of("id", Value.NULL),
                Variable.of("email", Value.HIDDEN),
                Variable.of("line", line),
                Variable.of("country", new Value.Text("FR"))),
            0);

    assertThat(
            IntStream.of(70, 60, 40)
                .mapToObj(width -> ValueWriter.of(Shorter.within(order, width))))
        .containsExactly(
            "Order[id=null, email=[redacted], line=Line[sku=\"A-113\"], country=\"FR\"]",
            "Order[line=Line[sku=\"A-113\"], country=\"FR\", ...2 more]",
            "Order[country=\"FR\", ...3 more]");
  }

  @Test
  void text_isCutOnlyWhereThatSavesMoreThanItsMarkAndNeverInsideACharacter() {
    Value url = new Value.Text("http://127.0.0.1:43947/connectors/orders/tasks/0/status");

    assertThat(Shorter.within(url, 10)).isEqualTo(url);
    assertThat(ValueWriter.of(Shorter.within(new Value.Text("😰".repeat(500)), 101)))
        .matches("\"(😰)+\\.{3}\\[\\d+ more characters]\\.{3}(😰)+\"");
  }
}
