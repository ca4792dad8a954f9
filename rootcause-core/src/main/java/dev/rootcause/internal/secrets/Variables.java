package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.Copy.Opened;
import dev.rootcause.internal.door.sources.Copy.Word;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.text.Memo;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Redacts the variables of one entry together. Names miss {@code copy = password}, so what is
 * hidden once is hidden everywhere.
 */
public final class Variables {
  static final Word HIDDEN = new Word(Secrets.HIDDEN, Word.Kind.CONSTANT);

  /** Shorter numbers are equal by chance, and shorter text is part of other text by chance. */
  private static final int SHORTEST_NUMBER = 3;

  private static final int SHORTEST_PART = 4;

  /** A shorter text is part of a secret by chance. */
  private static final int SHORTEST_PIECE = 8;

  private static final Pattern NAME = Pattern.compile("[-\\w.]{2,64}");

  /** What a setter sets, and the name of any other method. */
  private static final Memo<String> SUBJECTS =
      new Memo<>(method -> method.replaceFirst("^(set|with)(?=\\p{Lu})", ""));

  private static final Memo<Boolean> IS_SECRET_KEY =
      new Memo<>(name -> SecretNames.ofKey(name, SecretRule.nameOf(name)) != SecretNames.Kind.NONE);

  private static final Memo<String> KEYS = new Memo<>(Variables::findKey);

  private final Redactor redactor;

  /** Longest first, so that no rest of one stays beside another that is part of it. */
  private final Set<String> secrets =
      new TreeSet<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  private boolean spreading;

  /** What this pass has made of each value. Frame after frame has the same objects. */
  private final IdentityHashMap<Object, Done> done = new IdentityHashMap<>();

  private record Done(String key, Object shown) {}

  private Variables(Redactor redactor) {
    this.redactor = redactor;
  }

  /** Takes the rows of each exception, and gives them back in the same order. */
  public static List<List<ValueRow>> redact(
      List<List<ValueRow>> rows, Redactor redactor, boolean masks) {
    // What is merely not allowed is no secret, and may show under a name that is.
    Variables all = new Variables(redactor.withoutAllowLists());
    List<List<ValueRow>> shown = all.pass(rows);
    all.spreading = true;
    all.done.clear();
    return Masks.apply(all.secrets.isEmpty() ? shown : all.pass(shown), redactor, masks);
  }

  /** Whether a text under this name would be hidden. */
  public static boolean hidesName(String name, Redactor redactor) {
    return new Variables(redactor).isSecretName(name);
  }

  private List<List<ValueRow>> pass(List<List<ValueRow>> rows) {
    return rows.stream().map(ofOne -> ofOne.stream().map(this::row).toList()).toList();
  }

  /**
   * Where an argument has no name, or a setter's says nothing, the method's name stands in. Inside
   * a class such as {@code Password} or {@code Email}, every variable may be the thing itself.
   */
  private ValueRow row(ValueRow row) {
    if (row instanceof ValueRow.Thrown thrown) {
      return new ValueRow.Thrown(
          thrown.text(), shapes(thrown.thread(), redactor.scrub(null, thrown.thread())));
    }
    Object[] all = members(row.variables(), "", false);
    if (spreading || !(row instanceof ValueRow.Frame in)) {
      return row.with(all);
    }
    String subject = SUBJECTS.apply(in.frame().getMethodName());
    boolean sets = !subject.equals(in.frame().getMethodName());
    boolean method = isSecretName(subject);
    String owner = in.frame().getClassName();
    boolean type =
        isSecretType(owner.substring(Math.max(owner.lastIndexOf('.'), owner.lastIndexOf('$')) + 1));
    for (int i = 0; (type || method) && i < all.length; i += 2) {
      String name = keyOf((String) all[i]);
      if ((type || name.matches("arg\\d+") || (i == 0 && sets)) && !redactor.shows(name)) {
        all[i + 1] = hide(row.variables()[i + 1]);
      }
    }
    return row.with(all);
  }

  /** Such as {@code pins} for {@code this.pins[i]}. */
  static String keyOf(String marked) {
    return KEYS.apply(marked);
  }

  private static String findKey(String marked) {
    String name = Copy.bare(marked);
    int end = name.indexOf('[') > 0 ? name.indexOf('[') : name.length();
    String key = name.substring(name.startsWith("this.") ? "this.".length() : 0, end);
    return marked.contains(Copy.SYNTAX) ? Copy.SYNTAX + withoutToken(key) : key;
  }

  private static String withoutToken(String name) {
    return name.replaceAll("(?i)token", "word");
  }

  private Object[] members(Object[] given, String outer, boolean isMap) {
    Object[] all = given.clone();
    for (int i = 0; i < all.length; i += 2) {
      String name = (String) given[i];
      String key = name.isEmpty() ? outer : isMap ? name : keyOf(name);
      // As in put("db.password", value), or on a command line.
      boolean announced =
          !spreading
              && i > 0
              && given[i + 1] instanceof String
              && given[i - 1] instanceof String before
              && NAME.matcher(before).matches()
              && (endsInSecretName(before) || (!name.isEmpty() && isPrivate(before)));
      if (isMap) {
        all[i] = spreading ? spread(name) : shapes(name, redactor.scrub(null, name));
      }
      all[i + 1] =
          announced && !redactor.shows(key) ? hide(given[i + 1]) : value(key, given[i + 1]);
    }
    return all;
  }

  private boolean appliesTo(String name) {
    return redactor.isOn() && !redactor.shows(name);
  }

  private boolean isPersonal(String name) {
    return appliesTo(name) && PersonalData.isNamed(name);
  }

  private boolean isPrivate(String name) {
    return isPersonal(name) || redactor.isChosenToHide(name);
  }

  private boolean isSecretName(String name) {
    return isPrivate(name) || (appliesTo(name) && IS_SECRET_KEY.apply(name));
  }

  private boolean endsInSecretName(String name) {
    return SecretNames.before(name, name.length()) != SecretNames.Kind.NONE && isSecretName(name);
  }

  private boolean isSecretType(String name) {
    return endsInSecretName(name) || (appliesTo(name) && PersonalData.isType(name));
  }

  private Object value(String key, Object value) {
    if (value instanceof Number) {
      return redacted(key, value);
    }
    Done known = done.get(value);
    if (known == null || !known.key.equals(key)) {
      known = new Done(key, redacted(key, value));
      done.put(value, known);
    }
    return known.shown;
  }

  private Object redacted(String key, Object value) {
    if (value instanceof Copy.Secret) {
      return hide(value);
    }
    boolean shown = redactor.shows(key);
    if (value instanceof Copy.Cut cut) {
      Object start = value(key, cut.start());
      return start instanceof String text ? new Copy.Cut(text, cut.length()) : start;
    }
    if (value instanceof Copy.Around part) {
      Object kept = value(key, part.text());
      return kept instanceof String text
          ? new Copy.Around(text, moved(part, text), part.at(), part.length())
          : kept;
    }
    if (value instanceof Opened opened) {
      String type = key.startsWith(Copy.SYNTAX) ? withoutToken(opened.type()) : opened.type();
      boolean hides =
          !spreading
              && (redactor.hides(key, opened)
                  || (!shown
                      && ((isPersonal(key) && !PersonalData.isMachines(type))
                          || isPersonal(type)
                          || isSecretType(type))));
      return hides && opened.members().length > 0
          ? hide(opened)
          : opened.with(members(opened.members(), key, opened.isMap()));
    }
    String text = textOf(value);
    if (text == null) {
      return !spreading && redactor.hides(key, true) ? HIDDEN : value;
    }
    String result;
    if (spreading) {
      result = shown ? text : spread(text);
    } else {
      Object kept = redactor.apply(key, value instanceof Number ? value : text);
      result =
          shown
              ? String.valueOf(kept)
              : shapes(
                  text,
                  isPersonal(key)
                          && !text.isEmpty()
                          && (!(value instanceof Number) || PersonalData.isNumber(key))
                      ? Secrets.HIDDEN
                      : String.valueOf(kept));
      if (result.equals(Secrets.HIDDEN)) {
        return hide(value);
      }
      // The user's own function has masked it.
      if (!result.contains(Secrets.HIDDEN) && !result.contains(text)) {
        hide(value);
      }
    }
    return result.equals(text)
        ? value
        : result.equals(Secrets.HIDDEN)
            ? HIDDEN
            : value instanceof String ? result : new Word(result, Word.Kind.DATA);
  }

  /** Where the position is, now that parts of the text are hidden. */
  private static int moved(Copy.Around part, String redacted) {
    int from = 0;
    int to = 0;
    for (String kept : redacted.split(Pattern.quote(Secrets.HIDDEN), -1)) {
      int start = part.text().indexOf(kept, from);
      if (start < 0 || part.focus() <= start + kept.length()) {
        return Math.min(
            redacted.length(), to + (start < 0 ? 0 : Math.max(0, part.focus() - start)));
      }
      from = start + kept.length();
      to += kept.length() + Secrets.HIDDEN.length();
    }
    return redacted.length();
  }

  /** Null for what can be no secret: a boolean, a constant, a length or a type. */
  static @Nullable String textOf(Object value) {
    return value instanceof Word word
        ? (word.kind() == Word.Kind.DATA ? word.text() : null)
        : value instanceof Copy.Cut || value instanceof Copy.Around
            ? Copy.textOf((Copy) value)
            : value instanceof Boolean ? null : value.toString();
  }

  /** Also hides personal data, and remembers each part that the text has lost. */
  private String shapes(String text, String scrubbed) {
    String result = redactor.isOn() ? ValueShapes.hide(scrubbed) : scrubbed;
    if (!result.contains(Secrets.HIDDEN)) {
      return result;
    }
    String[] kept = result.split(Pattern.quote(Secrets.HIDDEN), -1);
    for (int i = 1, from = kept[0].length();
        i < kept.length && kept.length > 1 && from <= text.length();
        i++) {
      int to =
          i == kept.length - 1 ? text.length() - kept[i].length() : text.indexOf(kept[i], from);
      if (to - from >= SHORTEST_PART) {
        secrets.add(text.substring(from, to));
      }
      from = Math.max(from, to) + kept[i].length();
    }
    return result;
  }

  private Object hide(Object value) {
    if (value instanceof Copy.Secret secret) {
      hide(secret.value());
      return HIDDEN;
    }
    if (value instanceof Opened opened) {
      for (int i = 1; i < opened.members().length; i += 2) {
        hide(opened.members()[i]);
      }
      return HIDDEN;
    }
    String text = textOf(value);
    if (text != null
        && text.length()
            >= (value instanceof Number || value instanceof Character ? SHORTEST_NUMBER : 1)) {
      secrets.add(text);
    }
    return text == null ? value : HIDDEN;
  }

  private String spread(String text) {
    String result = secrets.contains(text) ? Secrets.HIDDEN : text;
    for (String secret : secrets) {
      if (text.length() >= SHORTEST_PIECE && secret.contains(text)) {
        return Secrets.HIDDEN;
      }
      if (secret.length() >= SHORTEST_PART && !Secrets.HIDDEN.contains(secret)) {
        result = result.replace(secret, Secrets.HIDDEN);
      }
    }
    return result;
  }
}
