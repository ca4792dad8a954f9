package dev.rootcause.internal.render;

import static dev.rootcause.internal.door.values.ValueRow.Code.HOME;
import static dev.rootcause.internal.door.values.ValueRow.Code.LIBRARY;
import static dev.rootcause.internal.door.values.ValueRow.Code.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.Reports;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValueBudgetTest {
  private static final int ROOM = 1_792;

  private final Node cause = (Node) Reports.tree(new IllegalStateException());
  private final Node wrapper = (Node) Reports.tree(new IllegalArgumentException());
  private final List<RowDraft> rows = new ArrayList<>();

  private static Variable text(String name, String text, boolean isUsed) {
    return new Variable(name, new Value.Text(text), isUsed, Variable.Privacy.USUAL);
  }

  private RowDraft add(Node owner, ValueRow.Code code, Variable... variables) {
    StackTraceElement frame =
        new StackTraceElement("org.example.deep.Type", "run", "Type.java", rows.size() + 1);
    RowDraft row =
        new RowDraft(owner, new ValueRow.Frame(frame, 0, code, List.of(variables), 0), rows.size());
    rows.add(row);
    return row;
  }

  private void addMany(int count, ValueRow.Code code) {
    for (int i = 0; i < count; i++) {
      add(cause, code, text("a", i + "a".repeat(300), true), text("b", i + "b".repeat(300), false));
    }
  }

  /** Returns the bytes of all lines. */
  private int spend() {
    new ValueBudget(rows, ROOM, 5_120).spend();
    return rows.stream()
        .filter(row -> !row.isEmpty())
        .mapToInt(row -> row.line().text().length())
        .sum();
  }

  @Test
  void applicationsFrames_areNeverDroppedForThoseOfLibrariesInACause() {
    addMany(17, LIBRARY);
    RowDraft service = add(wrapper, HOME, text("name", "Sir Reginald Fluffington", true));
    RowDraft controller = add(wrapper, HOME, text("id", "c-17", false));

    assertThat(spend()).isLessThanOrEqualTo(ROOM);
    assertThat(service.line().pairs()).containsExactly("name=\"Sir Reginald Fluffington\"");
    assertThat(controller.line().pairs()).containsExactly("id=\"c-17\"");
    assertThat(List.of(rows.get(0), rows.get(16))).noneMatch(RowDraft::isEmpty);
    assertThat(rows.get(15).isEmpty()).isTrue();
  }

  @Test
  void framesOfTheMainClasssJar_keepAShareAfterManyOfTheProjectsOthers() {
    addMany(20, PROJECT);
    addMany(3, HOME);

    assertThat(spend()).isLessThan(2_500);
    assertThat(rows.subList(20, 23)).noneMatch(RowDraft::isEmpty);
    assertThat(rows.get(19).isEmpty()).isTrue();
  }

  @Test
  void longValue_refersOnlyToAWholeCopyFurtherUp() {
    String whole = "w".repeat(90);
    String cut = "c".repeat(900);
    RowDraft library = add(cause, LIBRARY, text("n", "1", true), text("given", whole, false));
    add(cause, HOME, text("first", whole, true), text("large", cut, true));
    RowDraft later = add(cause, HOME, text("second", whole, false), text("large", cut, false));
    RowDraft above = add(wrapper, HOME, text("third", whole, false));

    spend();

    assertThat(later.line().pairs().get(0)).isEqualTo("second=(as first at Type.java:2)");
    assertThat(
            List.of(
                library.line().pairs().get(1),
                later.line().pairs().get(1),
                above.line().pairs().get(0)))
        .allMatch(pair -> pair.contains("more characters") && pair.length() < 80);
  }

  @Test
  void variablesThatGetNoRoom_areCounted() {
    Variable[] many = new Variable[300];
    Arrays.setAll(many, i -> text("v" + i, "text " + i, false));
    RowDraft row = add(cause, HOME, many);

    spend();

    List<String> pairs = row.line().pairs();
    assertThat(pairs).startsWith("v0=\"text 0\"").endsWith("..." + (301 - pairs.size()) + " more");
  }
}
