package dev.rootcause.agent.internal.copies;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that Mockito has made. One looks like any other of its class, but its fields are
 * empty, and a call of ours would count as one of the test's.
 */
public final class Mocks {
  private static final Map<Integer, List<Mock>> ALL = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private static final ThreadLocal<List<WeakReference<Object>>> STATICS =
      ThreadLocal.withInitial(ArrayList::new);

  private static final class Mock extends WeakReference<Object> {
    final int hash;

    Mock(Object mock) {
      super(mock, COLLECTED);
      hash = System.identityHashCode(mock);
    }
  }

  private Mocks() {}

  /** Returns the mock. */
  public static Object add(Object mock) {
    for (Object gone; (gone = COLLECTED.poll()) != null; ) {
      ALL.computeIfPresent(
          ((Mock) gone).hash,
          (hash, all) -> all.stream().allMatch(each -> each.refersTo(null)) ? null : all);
    }
    Mock added = new Mock(mock);
    ALL.merge(
        added.hash,
        List.of(added),
        (old, one) -> Stream.concat(old.stream(), one.stream()).toList());
    return mock;
  }

  static boolean has(Object value) {
    List<Mock> alike = ALL.isEmpty() ? null : ALL.get(System.identityHashCode(value));
    return alike != null && alike.stream().anyMatch(each -> each.refersTo(value));
  }

  /** Whether it has nothing to show but its type. A spy has the fields of a real object. */
  static boolean isHollow(Object value) {
    if (!has(value)) {
      return false;
    }
    for (ClassFacts.Member field : ClassFacts.of(value.getClass()).fields().values()) {
      Object held = field.in(value);
      if (held != null
          && (held instanceof Collection || held instanceof Map || !JdkValues.isEmpty(held))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes what {@code mockStatic} returns, and returns it. Such a mock works on its thread alone.
   */
  public static Object addStatic(Object mock) {
    STATICS.get().add(new WeakReference<>(mock));
    return mock;
  }

  static boolean hasStaticMock() {
    List<WeakReference<Object>> open = STATICS.get();
    open.removeIf(each -> isClosed(each.get()));
    return !open.isEmpty();
  }

  private static boolean isClosed(@Nullable Object mock) {
    return mock == null || Boolean.TRUE.equals(ClassFacts.read(mock, "closed"));
  }
}
