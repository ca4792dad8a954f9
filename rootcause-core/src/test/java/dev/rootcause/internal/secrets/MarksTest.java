package dev.rootcause.internal.secrets;

import static dev.rootcause.internal.door.values.Variable.Privacy.SECRET;
import static dev.rootcause.internal.door.values.Variable.Privacy.UNNAMED;
import static dev.rootcause.internal.door.values.Variable.Privacy.USUAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.values.RandomValues;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MarksTest {
  private static final List<String> NAMES =
      List.of("a", "word", "password", "accessToken", "email", "this.pins[i]", "arg0", "topic");
  private static final List<String> PIECES =
      List.of(
          "tiger",
          "orders",
          "user=a;password=tiger;",
          "db.password",
          "ada@example.org",
          " ",
          "a-longer-text");
  private static final List<Redactor> RULES =
      List.of(
          Redactor.of(true),
          Redactor.of(false).hide(List.of("word")),
          Redactor.of(true).show(List.of("topic")),
          Redactor.of(true).allowOnly(List.of("a", "topic")));

  private static final List<Variable.Privacy> MARKS = List.of(USUAL, USUAL, USUAL, UNNAMED, SECRET);

  /** With any marks, no place shows a piece of text that it hides without them. */
  @Property(tries = 3_000, seed = "37")
  void marks_neverWeakenRedaction(@ForAll long seed, @ForAll boolean masks) {
    Random random = new Random(seed);
    List<Variable> plain = new RandomValues(random, NAMES, PIECES).variables(2);
    Redactor rules = RULES.get(random.nextInt(RULES.size()));

    List<String> withMarks = shown(marked(plain, random), rules, masks);

    assertThat(shown(plain, rules, masks)).containsAll(withMarks);
  }

  private static List<Variable> marked(List<Variable> variables, Random random) {
    List<Variable> all = new ArrayList<>();
    for (Variable each : variables) {
      Value value =
          each.value() instanceof Value.Group group
              ? group.with(marked(group.members(), random))
              : each.value();
      Variable.Privacy privacy = MARKS.get(random.nextInt(MARKS.size()));
      all.add(new Variable(each.name(), value, random.nextBoolean(), privacy));
    }
    return all;
  }

  /** Each piece that a variable shows, with that variable's index. */
  private static List<String> shown(List<Variable> variables, Redactor rules, boolean masks) {
    ValueRow row = new ValueRow.Fields(variables, 0);
    List<Variable> redacted =
        Variables.redact(List.of(List.of(row)), rules, masks).get(0).get(0).variables();
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < redacted.size(); i++) {
      for (String piece : List.of("tiger", "orders", "example.org", "longer")) {
        if (wholeTextOf(redacted.get(i).value()).contains(piece)) {
          shown.add(i + " " + piece);
        }
      }
    }
    return shown;
  }

  /** A window prints only a part, and another part once something before it is hidden. */
  private static String wholeTextOf(Value value) {
    if (value instanceof Value.Group group) {
      return group.members().stream()
          .map(each -> (group.isMap() ? each.name() : "") + " " + wholeTextOf(each.value()))
          .toList()
          .toString();
    }
    return value instanceof Value.Window window ? window.text() : ValueWriter.of(value);
  }
}
