package dev.rootcause.agent.internal.copies;

import dev.rootcause.agent.internal.weave.Sorting;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses and copies the fields of objects. No field is chosen for its name. */
final class Fields {
  private static final int MAX_OF_AN_OPEN_OBJECT = 24;
  private static final int MAX_OF_A_LIBRARY_OBJECT = 4;

  /**
   * A library's object with no more fields than this is a value or a wrapper, and shows them all.
   */
  private static final int SMALL = 3;

  private final ValueCopier copier;

  /** What a field holds, with the most telling first. */
  enum Content {
    TEXT,
    OTHER_PLAIN,
    FLAG,
    COLLECTION,
    OBJECT,
    /** Null, zero, false or empty. */
    NOTHING;

    static Content of(@Nullable Object value) {
      if (value == null || JdkValues.isEmpty(value)) {
        return NOTHING;
      }
      if (value instanceof Boolean) {
        return FLAG;
      }
      if (JdkValues.isPlain(value)) {
        return JdkValues.isText(value) ? TEXT : OTHER_PLAIN;
      }
      return JdkValues.sizeOf(JdkInsides.unwrapped(value)) >= 0 ? COLLECTION : OBJECT;
    }
  }

  /** A field with what it holds now. */
  record Read(ClassFacts.Member member, @Nullable Object value, Content content) {}

  Fields(ValueCopier copier) {
    this.copier = copier;
  }

  static boolean opens(Object value, Look look) {
    ClassFacts facts = ClassFacts.of(value.getClass());
    boolean isWanted =
        switch (facts.kind) {
          case OPEN -> look.opens();
          case LIBRARY -> look.focus().isUsed();
          case CLOSED, NOISE -> false;
        };
    return isWanted && !facts.fields().isEmpty() && !Mocks.isHollow(value);
  }

  /** The fields that say something and may be read. */
  List<Read> read(Object owner, Reach reach) {
    Map<String, ClassFacts.Member> all = ClassFacts.of(owner.getClass()).fields();
    List<Read> read = new ArrayList<>(all.size());
    copier.count(8 * all.size());
    for (ClassFacts.Member member : all.values()) {
      if (reach == Reach.UNCHANGEABLE && !member.isFinal()) {
        copier.refuse();
        continue;
      }
      Object value = member.in(owner);
      if (!ClassFacts.isNoise(value)) {
        read.add(new Read(member, value, Content.of(value)));
      }
    }
    return read;
  }

  Value copy(Object owner, Look look) {
    ClassFacts facts = ClassFacts.of(owner.getClass());
    int refused = copier.refusals();
    List<Read> all = read(owner, look.reach());
    int omitted = copier.refusals() - refused;
    boolean isSmall = facts.kind == ClassFacts.Kind.LIBRARY && facts.fields().size() <= SMALL;
    List<Read> chosen = chosenOf(all, owner, isSmall);
    List<Variable> members = new ArrayList<>(chosen.size());
    for (Read field : all) {
      Focus focus = look.focus().on(field.member.name());
      if (focus.isUsed() || (hasSame(chosen, field) && copier.hasRoom())) {
        Look inner = isSmall && !focus.isUsed() ? look.inner(look.ofContent()) : look.inner(focus);
        add(members, field.member.name(), field, owner, inner);
        if (facts.kind == ClassFacts.Kind.LIBRARY
            && !focus.isUsed()
            && ValueCopier.removeLastIfOnlyAClass(members)) {
          omitted++;
        }
      } else {
        omitted++;
      }
    }
    return members.isEmpty() && omitted > 0
        ? new Value.Summary(facts.name)
        : new Value.Group(Value.Shape.OBJECT, facts.name, members, omitted);
  }

  /** Those that show although the line has not used them. */
  private static List<Read> chosenOf(List<Read> all, Object owner, boolean isSmall) {
    if (ClassFacts.of(owner.getClass()).kind == ClassFacts.Kind.OPEN) {
      List<Read> own = new ArrayList<>(all);
      own.removeIf(field -> !field.member.author().isWoven() && !owner.getClass().isRecord());
      return own.size() <= MAX_OF_AN_OPEN_OBJECT
          ? own
          : first(own, Content.NOTHING, MAX_OF_AN_OPEN_OBJECT);
    }
    if (isSmall) {
      return first(all, Content.OBJECT, SMALL);
    }
    // Flags are mostly settings, and so are the numbers of a connection, a statement or a stream.
    return first(
        all,
        owner instanceof AutoCloseable ? Content.TEXT : Content.OTHER_PLAIN,
        MAX_OF_A_LIBRARY_OBJECT);
  }

  /** At most so many, in the order of their content and up to a last kind of it. */
  static List<Read> first(List<Read> all, Content last, int count) {
    List<Read> first = new ArrayList<>(all);
    first.removeIf(field -> field.content.compareTo(last) > 0);
    first = Sorting.byRank(first, field -> field.content);
    return first.subList(0, Math.min(count, first.size()));
  }

  /** A record's own {@code equals} would call that of the program's object. */
  @SuppressWarnings("ReferenceEquality")
  static boolean hasSame(List<Read> fields, Read field) {
    for (Read each : fields) {
      if (each == field) {
        return true;
      }
    }
    return false;
  }

  void add(List<Variable> out, String name, Read field, Object owner, Look look) {
    boolean isSecret = field.member.isSecret() || ClassFacts.of(owner.getClass()).isSecret();
    boolean isLibrarys = !field.member.author().isApplications() && !owner.getClass().isRecord();
    Reach reach = isLibrarys ? look.reach().atMost(Reach.LIBRARY) : look.reach();
    // A library's array often keeps what earlier work left in it.
    if (field.value == owner || (isLibrarys && field.value instanceof Object[])) {
      copier.add(out, name, field.value, new Look(0, Focus.NONE, reach), isSecret);
    } else {
      copier.add(out, name, field.value, new Look(look.levels(), look.focus(), reach), isSecret);
    }
  }
}
