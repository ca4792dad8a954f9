package dev.rootcause.agent.internal.copies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Copying does little work however large the data is, and survives other threads' changes. */
class BoundedCopyTest {

  private static String copy(Object value, String uses) {
    Map<String, Object> variables = new HashMap<>(Map.of("v", value, "key", "k", "other", 7));
    return new FrameCopier(new ValueCopier(), FrameCopier.Detail.WOVEN, Reach.ALL)
        .copy("A", uses, variables).stream()
            .map(each -> each.name() + "=" + ValueWriter.of(each.value()))
            .sorted()
            .toList()
            .toString();
  }

  private static long bytesToCopy(Object value, String uses) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    copy(value, uses);
    long before = threads.getCurrentThreadAllocatedBytes();
    copy(value, uses);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void mapOfManyLongKeys_isSearchedWithoutCopyingThem() {
    Map<String, Integer> map = new HashMap<>();
    IntStream.range(0, 10_000).forEach(i -> map.put("K".repeat(2_000) + i, i));

    assertThat(bytesToCopy(map, "v[key]")).isLessThan(100_000);
  }

  @Test
  void wideAndDeepData_takesTheRoomOfOneVariable() {
    List<String> texts = IntStream.range(0, 100).mapToObj(i -> (i + " ").repeat(10_000)).toList();

    assertThat(bytesToCopy(List.of(texts, List.copyOf(texts.subList(1, 99))), "v"))
        .isLessThan(100_000);
  }

  @Test
  void librarysSharedMap_staysClosedInsideAWrapper() {
    Object sessions =
        Collections.unmodifiableMap(new ConcurrentHashMap<>(Map.of("id", "another request's")));

    assertThat(
            new FrameCopier(new ValueCopier(), FrameCopier.Detail.USED, Reach.LIBRARY)
                .copy("A", "v", Map.of("v", sessions)))
        .map(each -> ValueWriter.of(each.value()))
        .containsExactly("[1 item]");
  }

  @Test
  void textUnderAKeyThatCannotPrint_isMarkedToBeMasked() {
    List<Variable> copies =
        new FrameCopier(new ValueCopier(), FrameCopier.Detail.WOVEN, Reach.ALL)
            .copy("A", "", Map.of("v", Map.of(new Object(), "CANARY")));

    assertThat(((Value.Group) copies.get(0).value()).members())
        .map(Variable::privacy)
        .containsExactly(Variable.Privacy.UNNAMED);
  }

  @Test
  void mapThatOnceHeldMany_isNotScanned() {
    for (Map<Integer, Integer> map :
        List.of(
            new HashMap<Integer, Integer>(1 << 20),
            new ConcurrentHashMap<Integer, Integer>(1 << 20))) {
      map.put(-1, 1);
      assertThat(copy(map, "v")).contains("v=[1 item]");
      assertThat(copy(map.keySet(), "v")).contains("v=[1 item]");
      map.clear();
      assertThat(copy(map, "v")).contains("v={}");
    }
  }

  @Test
  @SuppressWarnings("JdkObsolete")
  void listThatAnotherThreadChanges_showsNoNullAndCostsNoOtherVariable() throws Exception {
    List<String> vector = new Vector<>();
    AtomicBoolean isOver = new AtomicBoolean();
    Thread other =
        new Thread(
            () -> {
              while (!isOver.get()) {
                IntStream.range(0, 8).forEach(i -> vector.add("item"));
                vector.remove(0);
                vector.clear();
              }
            });
    other.start();
    try {
      for (int i = 0; i < 20_000; i++) {
        assertThat(copy(vector, "v[=0]")).contains("other=7", "v=").doesNotContain("null");
      }
    } finally {
      isOver.set(true);
      other.join();
    }
  }
}
