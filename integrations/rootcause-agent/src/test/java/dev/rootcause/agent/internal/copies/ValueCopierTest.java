package dev.rootcause.agent.internal.copies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.agent.internal.weave.Site;
import dev.rootcause.internal.door.sources.VariableText;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValueCopierTest {
  private final ValueCopier copier = new ValueCopier();

  private String frame(Object value) {
    return VariableText.of(
        new FrameCopier(copier, Site.decode("A/run/-/1/0//v"), new Object[] {value}, 0)
            .at(new StackTraceElement("A", "run", null, 1))[1]);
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

  @Test
  @SuppressWarnings({"deprecation", "JavaUtilDate", "DateChecker"})
  void date_isNotNormalizedByBeingRead() {
    for (Date date :
        List.of(new Date(120, 0, 31), new java.sql.Timestamp(120, 0, 31, 12, 0, 0, 0))) {
      date.setMonth(1);
      assertThat(frame(date)).startsWith("2020-03-0");
      date.setMonth(2);

      assertThat(date.getDate()).isEqualTo(31);
    }
  }
}
