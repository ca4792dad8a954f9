package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.door.values.Variable.Privacy;
import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies the JDK's arrays, collections and maps, and its holders of one value. */
final class Containers {
  private static final int MAX_ITEMS = 10;

  /** So many objects of a list open, wherever the list is. */
  private static final int MAX_OBJECTS = 3;

  private static final int MAX_SEARCHED = 2_000;
  private static final int LONGEST_KEY = 256;

  private final ValueCopier copier;

  Containers(ValueCopier copier) {
    this.copier = copier;
  }

  /** Takes it as the program has it and without its wrappers, and its size or -1. */
  Value copy(Object given, Object inner, int size, Look look) {
    if (size < 0) {
      return held(inner, look);
    }
    if (size > 0 && JdkInsides.isNearlyEmpty(inner, size)) {
      return Value.Summary.ofItems(size);
    }
    if (inner instanceof Map<?, ?> map) {
      return entries(size == 0 ? List.of() : askedFirst(map, look.focus()), size, look);
    }

    List<@Nullable Object> first = firstOf(inner, Math.min(size, MAX_ITEMS));
    // A list that another thread is emptying shows nulls that it never held.
    if (first.contains(null)
        && (JdkInsides.isMadeForThreads(given) || JdkValues.sizeOf(inner) != size)) {
      return Value.Summary.ofItems(size);
    }
    return items(first, size, look);
  }

  private static List<@Nullable Object> firstOf(Object container, int count) {
    List<@Nullable Object> first = new ArrayList<>(count);
    if (container.getClass().isArray()) {
      while (first.size() < count) {
        first.add(Array.get(container, first.size()));
      }
    } else if (count > 0) {
      Iterator<?> all =
          (container instanceof JdkInsides.Items view ? view.all() : (Collection<?>) container)
              .iterator();
      while (first.size() < count && all.hasNext()) {
        first.add(all.next());
      }
    }
    return first;
  }

  private Value items(List<@Nullable Object> first, int size, Look look) {
    List<Variable> members = new ArrayList<>(first.size());
    int objects = 0;
    int closed = 0;
    for (Object item : first) {
      boolean isObject =
          item != null
              && ClassFacts.of(item.getClass()).kind == ClassFacts.Kind.OPEN
              && !JdkValues.isPlain(item);
      if (!copier.hasRoom() || (isObject && ++objects > MAX_OBJECTS)) {
        break;
      }
      Look inner = look.inner(size <= MAX_OBJECTS ? look.ofContent() : Focus.NONE);
      Variable member =
          copier.member(
              "",
              item,
              isObject
                  ? new Look(Math.max(1, inner.levels()), inner.focus(), look.reach())
                  : inner);
      closed += ValueCopier.isOnlyAClass(member.value()) ? 1 : 0;
      members.add(member);
    }
    // A row of class names says no more than their number.
    return size > 2 && closed == members.size()
        ? Value.Summary.ofItems(size)
        : new Value.Group(Value.Shape.LIST, "", members, size - members.size());
  }

  private Value held(Object holder, Look look) {
    if (holder instanceof Map.Entry<?, ?> entry) {
      return entries(List.of(entry), 1, look);
    }
    Object held = JdkValues.heldBy(holder);
    String type = ClassFacts.of(holder.getClass()).name;
    if (held == null) {
      return new Value.Group(Value.Shape.OBJECT, type, List.of(), 0);
    }
    // It takes no level, unless it could be part of an endless chain.
    Look inner =
        JdkValues.isHolder(held)
            ? look.inner(Focus.NONE)
            : new Look(look.levels(), look.ofContent(), look.reach());
    return new Value.Group(Value.Shape.OBJECT, type, List.of(copier.member("", held, inner)), 0);
  }

  private Value entries(List<? extends Map.Entry<?, ?>> entries, int size, Look look) {
    List<Variable> members = new ArrayList<>();
    boolean hasText = false;
    for (int i = 0; i < entries.size() && copier.hasRoom(); i++) {
      Map.Entry<?, ?> entry = entries.get(i);
      Variable key = keyOf(entry.getKey(), look.reach());
      hasText |=
          !(key.value() instanceof Value.Constant
              || key.value() instanceof Value.Summary
              || isNumberOrFlag(entry.getKey()));
      Focus asked = focusOn(entry.getKey(), look.focus());
      Variable member =
          copier.member(
              key.name(),
              entry.getValue(),
              look.inner(asked.isUsed() || size > 1 ? asked : look.ofContent()));
      members.add(member.atLeast(key.privacy()));
    }
    return new Value.Group(
        hasText ? Value.Shape.MAP : Value.Shape.TABLE,
        "",
        members,
        Math.max(0, size - members.size()));
  }

  /** A key that cannot print cannot tell whether its value is a secret either. */
  private Variable keyOf(@Nullable Object key, Reach reach) {
    boolean isLong = key instanceof String text && text.length() > LONGEST_KEY;
    Variable copy = copier.member("", isLong ? null : key, new Look(-1, Focus.NONE, reach));
    if (isLong || copy.privacy() == Privacy.SECRET || copy.value() instanceof Value.Start) {
      return new Variable("?", Value.NULL, false, Privacy.UNNAMED);
    }
    if (copy.value() instanceof Value.Summary summary) {
      return copy.named(summary.text()).atLeast(Privacy.UNNAMED);
    }
    if (copy.value() instanceof Value.Text text) {
      return copy.named(text.text());
    }
    if (copy.value() instanceof Value.Data data) {
      return copy.named(data.text());
    }
    return copy.named(
        copy.value() instanceof Value.Scalar scalar
            ? scalar.value().toString()
            : ValueWriter.of(copy.value()));
  }

  private static boolean isNumberOrFlag(@Nullable Object key) {
    return key instanceof Boolean || (key instanceof Number && !JdkValues.isMutable(key));
  }

  /**
   * The first entries, after those whose keys differ from one that the line has asked for only in
   * case and blanks. It only iterates: {@code get} may run a key's code, or reorder the map.
   */
  private List<Map.Entry<?, ?>> askedFirst(Map<?, ?> map, Focus focus) {
    List<String> asked = new ArrayList<>();
    for (Focus.Item item : focus.items()) {
      asked.add(roughly(item.key()));
    }
    asked.removeIf(String::isEmpty);
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    Iterator<? extends Map.Entry<?, ?>> all = map.entrySet().iterator();
    for (int i = 0; i < (asked.isEmpty() ? MAX_ITEMS : MAX_SEARCHED) && all.hasNext(); i++) {
      Map.Entry<?, ?> entry = all.next();
      boolean isNear = isNear(entry.getKey(), asked);
      if (isNear || entries.size() < MAX_ITEMS) {
        // Some maps reuse their entries.
        entries.add(
            isNear ? 0 : entries.size(),
            new AbstractMap.SimpleEntry<>(entry.getKey(), entry.getValue()));
      }
    }
    return entries.subList(0, Math.min(MAX_ITEMS, entries.size()));
  }

  private static boolean isNear(@Nullable Object key, List<String> asked) {
    for (int i = 0; i < asked.size(); i++) {
      if (asked.get(i).equalsIgnoreCase(roughly(key))) {
        return true;
      }
    }
    return false;
  }

  private static Focus focusOn(@Nullable Object key, Focus ofMap) {
    for (Focus.Item item : ofMap.items()) {
      if (!roughly(key).isEmpty() && Objects.equals(key, item.key())) {
        return item.focus();
      }
    }
    return Focus.NONE;
  }

  /** Empty unless it is a short and simple key. */
  private static String roughly(@Nullable Object key) {
    if (key instanceof String text) {
      return text.length() > LONGEST_KEY
          ? ""
          : text.replace('\u00a0', ' ').replace("\ufeff", "").strip();
    }
    if (key instanceof Enum<?> constant) {
      return constant.name();
    }
    return key instanceof Integer || key instanceof Long || key instanceof Character
        ? key.toString()
        : "";
  }

  /** Whether an item stands after one such as {@code --password}, as on a command line. */
  static boolean followsSecretOption(@Nullable Object item, @Nullable Object list) {
    Object inner = item instanceof String && list != null ? JdkInsides.unwrapped(list) : null;
    if (inner == null || inner instanceof Map || JdkValues.sizeOf(inner) < 0) {
      return false;
    }
    try {
      List<@Nullable Object> all = firstOf(inner, Math.min(JdkValues.sizeOf(inner), MAX_SEARCHED));
      for (int i = 1; i < all.size(); i++) {
        if (all.get(i) == item
            && all.get(i - 1) instanceof String option
            && option.length() < 64
            && !OutputDoor.scrub(option + "=x1").endsWith("x1")) {
          return true;
        }
      }
      return false;
    } catch (RuntimeException changedMeanwhile) {
      return true;
    }
  }
}
