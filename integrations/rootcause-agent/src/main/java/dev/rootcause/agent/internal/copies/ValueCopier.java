package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Opened;
import dev.rootcause.internal.door.sources.Copy.Opened.Shape;
import dev.rootcause.internal.door.sources.Copy.Word;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies one exception's values to plain data, at the throw: by the logging call, a {@code finally}
 * may have changed them. It reads fields, and calls methods only as {@link JdkValues} allows.
 */
public final class ValueCopier {
  static final int LEVELS = 2;
  private static final int MAX_ITEMS = 10;
  private static final int MAX_FIELDS = 24;

  /** Far more than prints, so that redaction has whole secrets to find. */
  private static final int MAX_TEXT = 4_096;

  private static final int BYTES_PER_FRAME = 8_192;

  /** By identity hash. A {@code finally} may change an object that the callers hold too. */
  private final Map<Integer, Known> known = new HashMap<>();

  private int bytes;
  private int frameStart;

  /** Objects may identify one another. */
  private int nesting;

  /** An object that has been met, and what it was then. */
  private static final class Known extends WeakReference<Object> {
    final int size;
    @Nullable Object copy;
    boolean wasThis;

    Known(Object object, int size) {
      super(object);
      this.size = size;
    }
  }

  /** How much of an object may be read. */
  enum Reach {
    /** For a woven frame, whose objects are read as the exception leaves it. */
    ALL,
    /** No array of primitives and no builder of text: a library may use them as buffers. */
    LIBRARY,
    /** Of that, only final fields and values that cannot change. */
    UNCHANGEABLE
  }

  private Reach reach;
  private int refusals;

  public ValueCopier() {
    this(Reach.ALL);
  }

  ValueCopier(Reach reach) {
    this.reach = reach;
  }

  /** How often it has left something out that may have changed. */
  int refusals() {
    return refusals;
  }

  boolean readsChangeable() {
    return reach != Reach.UNCHANGEABLE;
  }

  private boolean mayRead(Field field) {
    boolean may = readsChangeable() || Modifier.isFinal(field.getModifiers());
    refusals += may ? 0 : 1;
    return may;
  }

  /** How much of the heap the copies take. */
  public int bytes() {
    return bytes;
  }

  void beginFrame() {
    frameStart = bytes;
  }

  /** Returns whether this is the first frame that it has. */
  boolean meetsAsThis(Object self) {
    boolean isFirst = !wasThis(self);
    meet(self, -1).wasThis = true;
    return isFirst;
  }

  boolean wasThis(Object object) {
    Known first = known.get(System.identityHashCode(object));
    return first != null && first.refersTo(object) && first.wasThis;
  }

  private Known meet(Object object, int size) {
    Known first = known.get(System.identityHashCode(object));
    if (first == null || !first.refersTo(object)) {
      first = new Known(object, size);
      known.put(System.identityHashCode(object), first);
      bytes += 96;
    }
    return first;
  }

  /** Whether it is a plain value, or an array or a collection whose size is one. */
  static boolean isPlain(Object value) {
    return JdkValues.plain(value, 0) != null || JdkValues.sizeOf(JdkInsides.unwrapped(value)) >= 0;
  }

  static boolean isEmpty(Object value) {
    Object plain = JdkValues.plain(value, 1);
    return plain == null
        ? JdkValues.sizeOf(JdkInsides.unwrapped(value)) == 0
        : plain.equals("")
            || plain.equals(false)
            || plain.equals('\0')
            || (plain instanceof Number number && number.doubleValue() == 0);
  }

  /** Takes where the owner has read its text to, if it is a reader of some kind. */
  void addField(
      List<Object> out,
      String name,
      Field field,
      Object owner,
      int levels,
      Focus focus,
      @Nullable Integer position) {
    if (!mayRead(field)) {
      return;
    }
    Reach outer = reach;
    reach =
        reach == Reach.ALL && !Classes.isWoven(field.getDeclaringClass()) ? Reach.LIBRARY : reach;
    try {
      addReadable(out, name, field, owner, levels, focus, readsChangeable() ? position : null);
    } finally {
      reach = outer;
    }
  }

  private void addReadable(
      List<Object> out,
      String name,
      Field field,
      Object owner,
      int levels,
      Focus focus,
      @Nullable Integer position) {
    Object value = Classes.read(field, owner);
    // A library's array often keeps what earlier work left in it.
    levels = reach != Reach.ALL && value instanceof Object[] ? 0 : levels;
    focus = reach != Reach.ALL && value instanceof Object[] ? Focus.NONE : focus;
    boolean secret =
        SecretMarks.isSecret(owner.getClass())
            || SecretMarks.has(owner.getClass(), field.getName());
    Object window =
        position == null || focus.position() != null ? null : TextWindows.at(value, position);
    if (window != null) {
      Collections.addAll(out, name, hiddenIf(secret, counted(window)));
    } else {
      add(out, name, value, value == owner ? 0 : levels, focus, secret);
    }
  }

  /** Adds a name and a copy, and the same for each item that the line has asked for by index. */
  void add(
      List<Object> out,
      String name,
      @Nullable Object value,
      int levels,
      Focus focus,
      boolean secret) {
    Object list = focus.items.isEmpty() || reach != Reach.ALL ? null : JsonTrees.unwrapped(value);
    List<Object> asked = new ArrayList<>();
    focus.items.forEach(
        (label, item) -> {
          List<?> items =
              list != null && item.key instanceof Integer index
                  ? JdkValues.endingAt(list, index)
                  : List.of();
          if (!items.isEmpty()) {
            // As on a command line.
            boolean announced =
                items.size() > 1
                    && items.get(0) instanceof String before
                    && before.length() < 64
                    && !OutputDoor.scrub(before + "=x1").endsWith("x1");
            Collections.addAll(
                asked,
                Copy.USED + name + "[" + label + "]",
                hiddenIf(secret || announced, copy(items.get(items.size() - 1), LEVELS, item)));
          }
        });
    // The other items matter less, then.
    Collections.addAll(
        out,
        value != null && Identity.isSyntax(value) ? Copy.SYNTAX + name : name,
        hiddenIf(
            secret,
            asked.isEmpty()
                ? copy(value, levels, focus)
                : copy(value, Math.min(levels, 1), Focus.NONE)));
    out.addAll(asked);
  }

  private static Object hiddenIf(boolean secret, Object copy) {
    return secret && !(copy instanceof Copy.Secret) ? new Copy.Secret(copy) : copy;
  }

  private Object copy(@Nullable Object given, int levels, Focus focus) {
    bytes += 48;
    Object value = readsChangeable() ? JsonTrees.unwrapped(given) : given;
    nesting++;
    try {
      return value == null || given == null
          ? Copy.NULL
          : hiddenIf(SecretMarks.isSecret(given.getClass()), plainOrOpened(value, levels, focus));
    } catch (RuntimeException changedMeanwhile) {
      return Word.summary(Classes.nameOf(Objects.requireNonNull(given).getClass()));
    } finally {
      nesting--;
    }
  }

  private Object plainOrOpened(Object value, int levels, Focus focus) {
    boolean hasRoom = bytes - frameStart < BYTES_PER_FRAME && nesting < 8;
    if (reach != Reach.ALL && JdkValues.bufferLength(value) >= 0) {
      return Word.summary(JdkValues.nameWithLength(value, JdkValues.bufferLength(value)));
    }
    if (!readsChangeable() && JdkValues.mayChange(value)) {
      refusals++;
      return Word.summary(Classes.nameOf(value.getClass()));
    }
    Integer position = readsChangeable() ? focus.position() : null;
    Object window = position == null ? null : TextWindows.at(value, position);
    Object plain =
        window != null ? window : JdkValues.plain(value, hasRoom ? MAX_TEXT : MAX_TEXT / 4);
    if (plain == null) {
      return hasRoom
          ? once(value, focus.isUsed() ? Math.max(1, levels) : levels, focus)
          : once(value, Math.min(0, levels), Focus.NONE);
    }
    if (window == null && JdkValues.isMutable(value)) {
      Known first = meet(value, -1);
      first.copy = Objects.requireNonNullElse(first.copy, counted(plain));
      return first.copy;
    }
    return counted(plain);
  }

  /** A test for an interface is slow when it fails, so that comes last. */
  private Object counted(Object plain) {
    String text =
        plain instanceof String whole
            ? whole
            : plain instanceof Number ? "" : plain instanceof Copy copy ? Copy.textOf(copy) : "";
    bytes += text.length();
    return plain;
  }

  /** One object has one copy: the first. */
  private Object once(Object given, int levels, Focus focus) {
    Class<?> type = given.getClass();
    Object inner = JdkInsides.unwrapped(given);
    int size = JdkValues.sizeOf(inner);
    boolean isHolder = JdkValues.isHolder(inner);
    boolean opens =
        size >= 0
            ? levels > 0 && !(given instanceof char[] || given instanceof byte[])
            : isHolder
                ? levels >= 0
                : levels > 0
                    && (Classes.isWoven(type)
                        ? !(given instanceof Throwable) && !Classes.fieldsOf(given).isEmpty()
                        : Identity.mayOpen(given) && (focus.isUsed() || Identity.isValue(given)));
    if (!opens && size < 0) {
      return Word.summary(Classes.nameOf(type));
    }
    Known first = meet(given, size);
    if (opens && first.copy != null) {
      return first.copy;
    }
    if (!opens || first.size != size) {
      return Word.summary(
          type.isArray()
              ? JdkValues.nameWithLength(given, size)
              : first.size == 0
                  ? "[]"
                  : "[" + first.size + (first.size == 1 ? " item]" : " items]"));
    }
    Object copy =
        inner instanceof Map<?, ?> map && size >= 0
            ? entries(AskedKeys.first(map, focus, MAX_ITEMS), size, levels, focus)
            : size >= 0
                ? items(inner, size, levels, focus)
                : isHolder ? held(inner, levels, focus) : fields(given, levels, focus);
    first.copy = copy;
    return copy;
  }

  /** What a used container holds is used too, for the sake of one level. */
  private static Focus within(Focus focus, int levels) {
    return focus.isUsed() && levels >= LEVELS ? Focus.WHOLE : Focus.NONE;
  }

  private Opened held(Object holder, int levels, Focus focus) {
    if (holder instanceof Map.Entry<?, ?> entry) {
      return entries(List.of(entry), 1, levels, focus);
    }
    Object held = JdkValues.heldBy(holder);
    // It takes no level, unless it could be part of an endless chain.
    int left = held != null && JdkValues.isHolder(held) ? levels - 1 : levels;
    Object[] members =
        held == null
            ? new Object[0]
            : new Object[] {
              "", copy(held, left, left < levels ? Focus.NONE : within(focus, levels))
            };
    return new Opened(Shape.OBJECT, Classes.nameOf(holder.getClass()), members, 0);
  }

  private Opened entries(
      List<? extends Map.Entry<?, ?>> entries, int size, int levels, Focus focus) {
    List<Object> members = new ArrayList<>();
    boolean hasText = false;
    for (Map.Entry<?, ?> entry : entries) {
      Object key = copy(entry.getKey(), -1, Focus.NONE);
      hasText |=
          key instanceof Word word
              ? word.kind() == Word.Kind.DATA
              : !(key instanceof Number || key instanceof Boolean);
      Focus asked = AskedKeys.on(entry.getKey(), focus);
      Collections.addAll(
          members,
          key instanceof Word word ? word.text() : key instanceof Copy ? "?" : key.toString(),
          copy(
              entry.getValue(),
              levels - 1,
              asked.isUsed() || size > 1 ? asked : within(focus, levels)));
    }
    return opened(hasText ? Shape.MAP : Shape.TABLE, "", members, size);
  }

  private Copy items(Object value, int size, int levels, Focus focus) {
    List<Object> members = new ArrayList<>();
    Iterator<?> items =
        value instanceof JdkInsides.Items view
            ? view.all().iterator()
            : value instanceof Collection<?> all
                ? all.iterator()
                : IntStream.range(0, size).mapToObj(i -> Array.get(value, i)).iterator();
    while (items.hasNext() && members.size() < 2 * MAX_ITEMS) {
      Collections.addAll(
          members,
          "",
          copy(items.next(), levels - 1, size <= 3 ? within(focus, levels) : Focus.NONE));
    }
    boolean closed =
        size > 2
            && IntStream.range(0, members.size() / 2)
                .allMatch(
                    i ->
                        members.get(2 * i + 1) instanceof Word word
                            && word.kind() == Word.Kind.SUMMARY
                            && !word.text().contains("["));
    return closed ? Word.summary("[" + size + " items]") : opened(Shape.LIST, "", members, size);
  }

  /** All of the application's own object, and of a library's what is used or identifies it. */
  private Copy fields(Object value, int levels, Focus focus) {
    Focus telling =
        Classes.isWoven(value.getClass()) || value.getClass().isRecord()
            ? null
            : Identity.of(value);
    Integer position = TextWindows.positionIn(value);
    List<Object> members = new ArrayList<>();
    int room = MAX_FIELDS;
    int omitted = 0;
    for (Map.Entry<String, Field> each : Classes.fieldsOf(value).entrySet()) {
      String name = each.getKey();
      Field field = each.getValue();
      if (Classes.isNoise(Classes.read(field, value))) {
        continue;
      }
      boolean isWanted = focus.on(name).isUsed() || telling == null || telling.on(name).isUsed();
      if (isWanted && !mayRead(field)) {
        omitted++;
      } else if (focus.on(name).isUsed()) {
        addField(members, Copy.used(name), field, value, levels - 1, focus.on(name), position);
      } else if (telling != null
          ? telling.on(name).isUsed()
          : (value.getClass().isRecord() || Classes.isWoven(field.getDeclaringClass()))
              && room-- > 0) {
        addField(
            members,
            name,
            field,
            value,
            levels - 1,
            telling != null ? telling.on(name) : Focus.NONE,
            position);
      } else {
        omitted++;
      }
    }
    String type = Classes.nameOf(value.getClass());
    return members.isEmpty() && omitted > 0
        ? Word.summary(type)
        : new Opened(Shape.OBJECT, type, members.toArray(), omitted);
  }

  private static Opened opened(Shape shape, String type, List<Object> members, int size) {
    return new Opened(shape, type, members.toArray(), Math.max(0, size - members.size() / 2));
  }
}
