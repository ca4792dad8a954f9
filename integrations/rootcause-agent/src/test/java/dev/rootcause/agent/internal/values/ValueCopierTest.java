package dev.rootcause.agent.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.sources.VariableText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValueCopierTest {
  private final ValueCopier copier = new ValueCopier();

  private String frame(Object value) {
    return VariableText.of(copier.frame(List.of("v"), new Object[] {value}, 0)[1]);
  }

  @Test
  void objectThatChangesBetweenFrames_keepsItsFirstCopy() {
    List<String> list = new ArrayList<>(List.of("a"));
    StringBuilder text = new StringBuilder("a");
    assertThat(frame(list) + frame(text)).isEqualTo("[\"a\"]\"a\"");
    list.clear();
    text.setLength(0);

    assertThat(frame(list) + frame(text)).isEqualTo("[\"a\"]\"a\"");
    assertThat(frame(Map.of("inside", list))).isEqualTo("{inside=[\"a\"]}");
  }

  @Test
  void collectionThatWasOnlyCounted_opensLaterUnlessItHasChanged() {
    List<Integer> same = new ArrayList<>(List.of(1));
    List<Integer> cleared = new ArrayList<>(List.of(2));
    assertThat(frame(List.of(List.of(same, cleared)))).isEqualTo("[[[1 item], [1 item]]]");
    cleared.clear();

    assertThat(frame(same)).isEqualTo("[1]");
    assertThat(frame(cleared)).isEqualTo("[1 item]");
  }

  @Test
  void listThatHoldsItself_ends() {
    List<Object> list = new ArrayList<>();
    list.add(list);

    assertThat(frame(list)).isEqualTo("[[[1 item]]]");
  }
}
