package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.door.values.Variable.Privacy;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies one exception's values to plain data, at the throw: by the logging call, a {@code finally}
 * may have changed them. It reads fields, and calls methods only as {@link JdkValues} allows. Its
 * work is bounded, however large the data is.
 */
public final class ValueCopier {
  /** How many levels a variable opens. */
  static final int LEVELS = 2;

  /** After so many bytes, only what a line used still opens. */
  public static final int MAX_BYTES = 40_000;

  private static final int BYTES_OF_A_VALUE = 64;
  private static final int BYTES_OF_A_USED_VARIABLE = 8_192;
  private static final int BYTES_OF_ANOTHER_VARIABLE = 4_096;
  private static final int MAX_NESTING = 12;

  private final Containers containers = new Containers(this);
  final Fields fields = new Fields(this);

  /** By identity hash. A {@code finally} may change an object that the callers hold too. */
  private final Map<Integer, Known> known = new HashMap<>();

  private int bytes;
  private int endOfVariable;
  private int nesting;
  private int refusals;

  /** An object that has been met, and what it was then. */
  private static final class Known extends WeakReference<Object> {
    /** What it was when it was first measured, or -1. */
    int size = -1;

    @Nullable Value copy;
    int levels;
    Reach reach = Reach.ALL;
    boolean wasThis;

    Known(Object object) {
      super(object);
    }
  }

  /** How much of the heap the copies take, which is also a measure of the work. */
  public int bytes() {
    return bytes;
  }

  /** How often it has left something out because that may have changed since the throw. */
  public int refusals() {
    return refusals;
  }

  void refuse() {
    refusals++;
  }

  /** Whether the variable that is being copied may have more members. */
  boolean hasRoom() {
    return bytes < endOfVariable && nesting < MAX_NESTING;
  }

  void count(int more) {
    bytes += more;
  }

  /** Gives the next variable its room, which no other can take. */
  void beginVariable(Focus focus) {
    int room = focus.isUsed() ? BYTES_OF_A_USED_VARIABLE : BYTES_OF_ANOTHER_VARIABLE;
    if (bytes > MAX_BYTES) {
      room = focus.isUsed() && bytes < 2 * MAX_BYTES ? room / 8 : 0;
    }
    endOfVariable = bytes + room;
  }

  /** Returns whether this is the first frame of the object's. */
  boolean meetsAsThis(Object self) {
    boolean isFirst = !wasThis(self);
    meet(self).wasThis = true;
    return isFirst;
  }

  boolean wasThis(Object object) {
    Known first = known.get(System.identityHashCode(object));
    return first != null && first.refersTo(object) && first.wasThis;
  }

  private Known meet(Object object) {
    Known first = known.get(System.identityHashCode(object));
    if (first == null || !first.refersTo(object)) {
      first = new Known(object);
      known.put(System.identityHashCode(object), first);
      bytes += 2 * BYTES_OF_A_VALUE;
    }
    return first;
  }

  /** Adds a variable or a field, after the items that the line has read of it. */
  void add(List<Variable> out, String name, @Nullable Object value, Look look, boolean isSecret) {
    boolean hides = isSecret || isOfASecretClass(value);
    int before = out.size();
    for (Focus.Item item : look.focus().items()) {
      if (item.wasRead()) {
        Look atItem = new Look(LEVELS, item.focus(), look.reach());
        add(
            out,
            name + "[" + item.label() + "]",
            item.value(),
            atItem,
            hides || Containers.followsSecretOption(item.value(), value));
      }
    }
    // The other items matter less, then.
    Look rest =
        out.size() == before
            ? look
            : new Look(Math.min(look.levels(), 1), Focus.NONE, look.reach());
    out.add(
        new Variable(
            name,
            copy(value, rest),
            look.focus().isUsed(),
            hides ? Privacy.SECRET : Privacy.USUAL));
  }

  /** An item of a list, or the value of a map's entry. */
  Variable member(String name, @Nullable Object value, Look look) {
    return new Variable(
        name, copy(value, look), false, isOfASecretClass(value) ? Privacy.SECRET : Privacy.USUAL);
  }

  private static boolean isOfASecretClass(@Nullable Object value) {
    return value != null && ClassFacts.of(value.getClass()).isSecret();
  }

  private Value copy(@Nullable Object given, Look look) {
    if (given == null) {
      return Value.NULL;
    }
    nesting++;
    try {
      Object value = look.reach() == Reach.UNCHANGEABLE ? given : JsonTrees.unwrapped(given);
      return value == null ? Value.NULL : copyOf(value, look);
    } catch (RuntimeException changedMeanwhile) {
      return new Value.Summary(
          "(" + ClassFacts.of(given.getClass()).name + ", changed while it was read)");
    } finally {
      nesting--;
      bytes += BYTES_OF_A_VALUE;
    }
  }

  private Value copyOf(Object value, Look look) {
    if (value instanceof String text) {
      // An index that is read from a field may have moved on.
      int position = look.reach() == Reach.UNCHANGEABLE ? -1 : look.focus().position();
      return Strings.copy(text, position, this);
    }
    if (look.reach() == Reach.UNCHANGEABLE && JdkValues.mayChange(value)) {
      refuse();
      return value.getClass().isArray()
          ? closed(value)
          : new Value.Summary(ClassFacts.of(value.getClass()).name);
    }
    if (JdkValues.isBuffer(value)
        || (look.reach() != Reach.ALL && JdkValues.isReusedOrShared(value))) {
      return closed(value);
    }
    if (!JdkValues.isPlain(value)) {
      return opened(value, look);
    }
    if (!JdkValues.isMutable(value)) {
      return JdkValues.copy(value, this);
    }
    Known first = meet(value);
    first.copy = first.copy != null ? first.copy : JdkValues.copy(value, this);
    return first.copy;
  }

  /** A frame further out gets the first copy of an object, unless its line has looked deeper. */
  private Value opened(Object value, Look look) {
    Object inner = JdkInsides.unwrapped(value);
    int size = JdkValues.sizeOf(inner);
    boolean isContainer = size >= 0 || JdkValues.isHolder(inner);
    if (!isContainer && !Fields.opens(value, look)) {
      return closed(value);
    }
    Known first = meet(value);
    first.size = first.size < 0 ? size : first.size;
    boolean hasChanged = first.size != size;
    // A holder takes no level, and an object has been asked above.
    boolean hasLevels = size >= 0 ? look.opens() : look.levels() >= 0 || look.focus().isUsed();
    if (!hasRoom() || !hasLevels) {
      return hasChanged ? Value.Summary.ofItems(first.size) : closed(value);
    }
    // What an inner frame saw is nearer the throw than what a finally has left.
    if (hasChanged) {
      return first.copy != null ? first.copy : Value.Summary.ofItems(first.size);
    }
    if (first.copy != null
        && first.levels >= look.levels()
        && first.reach == look.reach()
        && !look.focus().goesInside()) {
      return first.copy;
    }
    Value copy = isContainer ? containers.copy(value, inner, size, look) : fields.copy(value, look);
    first.copy = copy;
    first.levels = look.levels();
    first.reach = look.reach();
    return copy;
  }

  /** Whether it is the name of a closed object's class, with no size. */
  public static boolean isOnlyAClass(Value value) {
    return value instanceof Value.Summary summary && summary.text().indexOf('[') < 0;
  }

  static boolean removeLastIfOnlyAClass(List<Variable> variables) {
    boolean is = isOnlyAClass(variables.get(variables.size() - 1).value());
    if (is) {
      variables.remove(variables.size() - 1);
    }
    return is;
  }

  /** Its size if it has one, and else its class. */
  static Value closed(Object value) {
    Class<?> type = value.getClass();
    int length = JdkValues.lengthOf(value);
    if (length >= 0) {
      return new Value.Summary(
          ClassFacts.of(type.isArray() ? type.getComponentType() : type).name + "[" + length + "]");
    }
    int size = JdkValues.sizeOf(JdkInsides.unwrapped(value));
    if (size >= 0) {
      return Value.Summary.ofItems(size);
    }
    String name = ClassFacts.of(type).name;
    return new Value.Summary(Mocks.isHollow(value) ? "(mock of " + name + ")" : name);
  }
}
