package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.text.Memo;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Redacts the variables of one entry together, in three steps. This class hides them by their
 * names, shapes and marks. {@link KnownSecrets} hides the same texts elsewhere, and {@link Masks}
 * applies the strict modes.
 */
public final class Variables {
  private static final Pattern NAME = Pattern.compile("[-\\w.]{2,64}");
  private static final Pattern UNNAMED = Pattern.compile("arg\\d+");

  private static final int LONGEST_SEARCHED = 32_768;

  /** What a setter sets, and the name of any other method. */
  private static final Memo<String> SUBJECTS =
      new Memo<>(method -> method.replaceFirst("^(set|with)(?=\\p{Lu})", ""));

  private static final Memo<String> SIMPLE_NAMES =
      new Memo<>(
          type -> type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1));

  private final Redactor redactor;
  private final VariableNames names;
  private final KnownSecrets secrets = new KnownSecrets();

  /** What has become of each value. Frame after frame has the same objects. */
  private final IdentityHashMap<Object, Done> done = new IdentityHashMap<>();

  private record Done(String key, Value shown) {}

  private Variables(Redactor redactor) {
    this.redactor = redactor;
    this.names = new VariableNames(redactor);
  }

  /** Takes the rows of each exception, and gives them back in the same order. */
  public static List<List<ValueRow>> redact(
      List<List<ValueRow>> rows, Redactor redactor, boolean masks) {
    if (!hasAnythingToRedact(rows)) {
      return rows;
    }
    // What is merely not allowed is no secret, and may show under a name that is.
    Variables all = new Variables(redactor.withoutAllowLists());
    List<List<ValueRow>> shown = each(rows, all::row);
    if (!all.secrets.isEmpty()) {
      shown = each(shown, row -> all.secrets.hideIn(row, all.redactor));
    }
    return each(shown, new Masks(redactor, masks)::row);
  }

  /** In a storm, most entries only say that their values are missing. */
  private static boolean hasAnythingToRedact(List<List<ValueRow>> rows) {
    for (List<ValueRow> ofOne : rows) {
      for (ValueRow row : ofOne) {
        if (!(row instanceof ValueRow.Missing)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<List<ValueRow>> each(
      List<List<ValueRow>> rows, UnaryOperator<ValueRow> change) {
    List<List<ValueRow>> changed = new ArrayList<>(rows.size());
    for (List<ValueRow> ofOne : rows) {
      List<ValueRow> copy = new ArrayList<>(ofOne);
      copy.replaceAll(change);
      changed.add(copy);
    }
    return changed;
  }

  /** Whether a text under this name would be hidden. */
  public static boolean hidesName(String name, Redactor redactor) {
    return new VariableNames(redactor).isSecret(name);
  }

  /** Whether the text is a name that hides, or has a secret's name in it, as a document may. */
  public static boolean mentionsSecret(String text, Redactor redactor) {
    return (redactor.isOn()
            && SecretNames.isMentionedIn(text, Math.min(text.length(), LONGEST_SEARCHED)))
        || (NAME.matcher(text).matches() && hidesName(text, redactor));
  }

  private ValueRow row(ValueRow row) {
    if (row instanceof ValueRow.Thrown thrown) {
      return new ValueRow.Thrown(thrown.text(), scrubbed(thrown.thread()));
    }
    List<Variable> all = members(row.variables(), "", false);
    if (row instanceof ValueRow.Frame in) {
      hideByMethod(in, all);
    }
    return row.with(all);
  }

  /**
   * Where an argument has no name, or a setter's says nothing, the method's name stands in. Inside
   * a class such as {@code Password} or {@code Email}, every variable may be the thing itself.
   */
  private void hideByMethod(ValueRow.Frame row, List<Variable> shown) {
    String method = row.frame().getMethodName();
    String subject = SUBJECTS.apply(method);
    boolean byType = names.isSecretType(SIMPLE_NAMES.apply(row.frame().getClassName()));
    if (!byType && !names.isSecret(subject)) {
      return;
    }
    for (int i = 0; i < shown.size(); i++) {
      Variable given = row.variables().get(i);
      String key = VariableNames.keyOf(given, "", false);
      boolean isSet = i == 0 && !subject.equals(method);
      if ((byType || isSet || UNNAMED.matcher(key).matches()) && !redactor.shows(key)) {
        shown.set(i, given.with(hide(given.value(), key)));
      }
    }
  }

  private List<Variable> members(List<Variable> given, String outer, boolean isMap) {
    List<Variable> all = new ArrayList<>(given.size());
    for (int i = 0; i < given.size(); i++) {
      Variable member = given.get(i);
      String key = VariableNames.keyOf(member, outer, isMap);
      Value shown;
      if (member.privacy() == Variable.Privacy.SECRET) {
        // Parts of it may be secrets that stand elsewhere on their own.
        value(key, member.value());
        secrets.addAllIn(member.value());
        shown = Value.HIDDEN;
      } else if (i > 0 && announces(given.get(i - 1), member) && !redactor.shows(key)) {
        shown = hide(member.value(), key);
      } else {
        shown = value(key, member.value());
      }
      all.add((isMap ? member.named(scrubbed(member.name())) : member).with(shown));
    }
    return all;
  }

  /** As in {@code put("db.password", value)}, or on a command line. */
  private boolean announces(Variable before, Variable next) {
    return Texts.isString(next.value())
        && before.value() instanceof Value.Text name
        && NAME.matcher(name.text()).matches()
        && (names.endsInSecret(name.text())
            || (!next.name().isEmpty() && names.isPrivate(name.text())));
  }

  private Value value(String key, Value value) {
    if (value instanceof Value.Scalar) {
      return leaf(key, value);
    }
    Object identity = value instanceof Value.Text text ? text.text() : value;
    Done known = done.get(identity);
    if (known == null || !known.key.equals(key)) {
      known =
          new Done(key, value instanceof Value.Group group ? group(key, group) : leaf(key, value));
      done.put(identity, known);
    }
    return known.shown;
  }

  private Value group(String key, Value.Group group) {
    boolean hides =
        redactor.hides(key, group)
            || (!redactor.shows(key) && names.isSecretObject(key, group.type()));
    return hides && !group.members().isEmpty()
        ? hide(group, key)
        : group.with(members(group.members(), key, group.isMap()));
  }

  private Value leaf(String key, Value value) {
    String text = Texts.of(value);
    if (text == null) {
      return redactor.hides(key, true) ? Value.HIDDEN : value;
    }
    Object given =
        value instanceof Value.Scalar scalar && scalar.value() instanceof Number number
            ? number
            : text;
    Object kept = redactor.apply(key, given);
    String result = kept == given ? text : String.valueOf(kept);
    if (!redactor.shows(key)) {
      result =
          names.isPersonalValue(key, given) ? Secrets.HIDDEN : withoutPersonalShapes(text, result);
    }
    if (result.equals(Secrets.HIDDEN)) {
      return hide(value, key);
    }
    // The user's own function has masked it.
    if (!result.contains(Secrets.HIDDEN) && !result.contains(text)) {
      secrets.add(value);
    }
    return Texts.replaced(value, result);
  }

  private String scrubbed(String text) {
    return withoutPersonalShapes(text, redactor.scrub(null, text));
  }

  /** Takes a text, and what the rules for secrets have left of it. */
  private String withoutPersonalShapes(String text, String scrubbed) {
    String result = redactor.isOn() ? ValueShapes.hide(scrubbed) : scrubbed;
    secrets.addWhatWasLost(text, result);
    return result;
  }

  /**
   * Only a secret's own text is looked for elsewhere. An object that is hidden on a guess, such as
   * a parser's {@code token}, holds much that is no secret.
   */
  private Value hide(Value value, String key) {
    if (!(value instanceof Value.Group group)) {
      secrets.add(value);
      return Texts.of(value) == null ? value : Value.HIDDEN;
    }
    if (redactor.isChosenToHide(key)) {
      secrets.addAllIn(group);
    } else if (group.shape() == Value.Shape.LIST || group.members().size() + group.omitted() == 1) {
      group.members().forEach(member -> hide(member.value(), key));
    }
    // Its members may be secrets by their own names and marks.
    members(group.members(), "", group.isMap());
    return Value.HIDDEN;
  }
}
