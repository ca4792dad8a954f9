package dev.rootcause.internal.door.values;

import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Makes a redacted value shorter. It works on the whole value, so no cut lies inside another. */
public final class Shorter {
  /** The most characters that one value has in any text. */
  public static final int WIDEST = 400;

  /** A cut must save more than its mark takes. */
  private static final int MARK = 32;

  private static final int NARROWEST_TEXT = 24;
  private static final int SHORT = 48;

  /** The order in which an object's fields get room. */
  private enum Turn {
    USED,
    SHORT_AND_PLAIN,
    LONG_OR_NESTED,
    SAYS_LITTLE
  }

  /** Measuring a value means writing it, so its length is passed along with it. */
  private record Sized(Value value, int length) {
    static Sized of(Value value) {
      return new Sized(value, ValueWriter.of(value).length());
    }
  }

  private Shorter() {}

  /** Its class, or the number of its items. */
  public static Value closed(Value.Group group) {
    return group.shape() == Value.Shape.OBJECT
        ? new Value.Summary(group.type() + "[...]")
        : Value.Summary.ofItems(group.members().size() + group.omitted());
  }

  /** The value in about so many characters. */
  public static Value within(Value value, int width) {
    return within(Sized.of(value), width).value;
  }

  /** The same for a value whose whole text is at hand. */
  public static Value within(Value value, String whole, int width) {
    return within(new Sized(value, whole.length()), width).value;
  }

  @SuppressWarnings("ReferenceEquality")
  private static Sized within(Sized whole, int width) {
    if (!(whole.value instanceof Value.Group group)) {
      Value cut = cut(whole.value, width);
      return cut == whole.value ? whole : Sized.of(cut);
    }
    if (whole.length <= width) {
      return whole;
    }
    Sized shorter =
        Sized.of(group.shape() == Value.Shape.OBJECT ? fields(group, width) : items(group, width));
    return shorter.length < whole.length ? shorter : whole;
  }

  private static Value cut(Value value, int width) {
    int kept = Math.max(NARROWEST_TEXT, width - MARK);
    if (value instanceof Value.Text text && text.text().length() > kept + MARK) {
      return new Value.Text(Text.cut(text.text(), kept));
    }
    if (value instanceof Value.Data data && data.text().length() > kept + MARK) {
      return new Value.Data(Text.cut(data.text(), kept));
    }
    if (value instanceof Value.Start start && start.text().length() > kept) {
      return new Value.Start(
          start.text().substring(0, Text.boundary(start.text(), kept)), start.length());
    }
    return value;
  }

  private static int roomIn(Value.Group group, int width) {
    return width - group.type().length() - "[, ...9 more]".length();
  }

  /** Those that are kept stay in their order. */
  private static Value fields(Value.Group group, int width) {
    List<Variable> members = group.members();
    Variable[] kept = new Variable[members.size()];
    int room = roomIn(group, width);
    Sized[] wholes = new Sized[kept.length];
    Turn[] turns = new Turn[kept.length];
    for (int i = 0; i < kept.length; i++) {
      wholes[i] = Sized.of(members.get(i).value());
      turns[i] = turnOf(members.get(i), wholes[i].length);
    }
    for (Turn turn : Turn.values()) {
      for (int i = 0; i < kept.length; i++) {
        Variable member = members.get(i);
        // Once something has to go, the class of a service goes too.
        if (turns[i] != turn
            || (turn == Turn.SAYS_LITTLE && !(member.value() instanceof Value.Constant))) {
          continue;
        }
        int share =
            members.size() == 1 || turn == Turn.USED
                ? room
                : Math.max(room / 2, Math.min(room, SHORT));
        Sized shown = within(wholes[i], share - member.name().length());
        int length = member.name().length() + shown.length + "=, ".length();
        if (length <= room || (turn == Turn.USED && room > 0)) {
          kept[i] = member.with(shown.value);
          room -= length;
        }
      }
    }
    List<Variable> all = new ArrayList<>(Arrays.asList(kept));
    all.removeIf(Objects::isNull);
    return all.isEmpty() ? closed(group) : group.with(all);
  }

  private static Turn turnOf(Variable field, int length) {
    Value value = field.value();
    if (field.isUsed()) {
      return Turn.USED;
    }
    if (saysLittle(value)) {
      return Turn.SAYS_LITTLE;
    }
    return value instanceof Value.Group || length > SHORT
        ? Turn.LONG_OR_NESTED
        : Turn.SHORT_AND_PLAIN;
  }

  /** Whether it is null, hidden or closed, or holds nothing else. */
  public static boolean saysLittle(Value value) {
    if (value instanceof Value.Constant constant) {
      return constant.text().equals("null") || constant.text().equals("[redacted]");
    }
    if (value instanceof Value.Summary summary) {
      // A masked text is a summary too.
      return !summary.text().contains("#");
    }
    if (!(value instanceof Value.Group group)) {
      return false;
    }
    for (Variable member : group.members()) {
      // A map's keys say something, whatever they stand for.
      if (group.isMap() || !saysLittle(member.value())) {
        return false;
      }
    }
    return true;
  }

  /** The first ones, as long as they fit. */
  private static Value items(Value.Group group, int width) {
    List<Variable> kept = new ArrayList<>();
    int room = roomIn(group, width);
    for (Variable member : group.members()) {
      int share =
          Math.max(room / Math.min(3, group.members().size() - kept.size()), Math.min(room, SHORT));
      Sized shown = within(Sized.of(member.value()), share - member.name().length());
      room -= member.name().length() + shown.length + ", ".length();
      if (room < 0) {
        break;
      }
      kept.add(member.with(shown.value));
    }
    return kept.isEmpty() ? closed(group) : group.with(kept);
  }
}
