package dev.rootcause.internal.secrets;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The texts that are hidden somewhere in an entry. Names miss {@code copy = password}, so these are
 * hidden in all its other values too.
 */
final class KnownSecrets {
  /** Shorter numbers are equal by chance, and shorter text is part of other text by chance. */
  private static final int SHORTEST_NUMBER = 3;

  private static final int SHORTEST_PART = 4;

  /** A shorter text is part of a secret by chance. */
  private static final int SHORTEST_PIECE = 8;

  private static final Pattern QUOTED = Pattern.compile("(?s)([\"'`])(.+?)\\1");

  /** Longest first, so that no rest of one stays beside another that is part of it. */
  private final Set<String> texts =
      new TreeSet<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  boolean isEmpty() {
    return texts.isEmpty();
  }

  void add(Value value) {
    String text = Texts.of(value);
    if (text != null && text.length() >= (value instanceof Value.Scalar ? SHORTEST_NUMBER : 1)) {
      texts.add(text);
      // As for an enum's constant, or a database's identifier.
      texts.add(text.length() < SHORTEST_PIECE ? text : text.toUpperCase(Locale.ROOT));
    }
  }

  void addAllIn(Value value) {
    if (value instanceof Value.Group group) {
      group.members().forEach(member -> addAllIn(member.value()));
    } else {
      add(value);
    }
  }

  /** Adds each part of the text that its redacted form lacks. */
  void addWhatWasLost(String text, String redacted) {
    if (!redacted.contains(Secrets.HIDDEN)) {
      return;
    }
    String[] kept = Texts.HIDDEN.split(redacted, -1);
    int from = kept[0].length();
    for (int i = 1; i < kept.length && from <= text.length(); i++) {
      int to =
          i == kept.length - 1 ? text.length() - kept[i].length() : text.indexOf(kept[i], from);
      if (to - from >= SHORTEST_PART) {
        texts.add(text.substring(from, to));
      }
      from = Math.max(from, to) + kept[i].length();
    }
  }

  ValueRow hideIn(ValueRow row, Redactor redactor) {
    if (row instanceof ValueRow.Thrown thrown) {
      return new ValueRow.Thrown(thrown.text(), hideIn(thrown.thread()));
    }
    List<Variable> given = new ArrayList<>(row.variables());
    if (row instanceof ValueRow.Message) {
      given.replaceAll(message -> message.with(withoutQuotedPieces(message.value())));
    }
    List<Variable> all = hideIn(given, "", false, redactor);
    if (row instanceof ValueRow.Frame in && in.code() == ValueRow.Code.LIBRARY) {
      all.replaceAll(each -> isCharacterOfOne(each.value()) ? each.with(Value.HIDDEN) : each);
    }
    return row.with(all);
  }

  /** A parser's message quotes the part of its input that it failed on, however short. */
  private Value withoutQuotedPieces(Value message) {
    String text = Texts.of(message);
    if (text == null) {
      return message;
    }
    String shown =
        QUOTED
            .matcher(text)
            .replaceAll(
                quoted ->
                    overlapsOne(quoted.group(2))
                        ? "$1" + Secrets.HIDDEN + "$1"
                        : Matcher.quoteReplacement(quoted.group()));
    return Texts.replaced(message, shown);
  }

  private boolean overlapsOne(String piece) {
    return texts.stream()
        .anyMatch(
            secret ->
                secret.contains(piece)
                    || (secret.length() >= SHORTEST_PART && piece.contains(secret)));
  }

  /** A library takes a text apart. */
  private boolean isCharacterOfOne(Value value) {
    return value instanceof Value.Scalar scalar
        && scalar.value() instanceof Character c
        && texts.stream().anyMatch(secret -> secret.indexOf(c) >= 0);
  }

  private List<Variable> hideIn(
      List<Variable> members, String outer, boolean isMap, Redactor redactor) {
    List<Variable> all = new ArrayList<>(members.size());
    for (Variable member : members) {
      String key = VariableNames.keyOf(member, outer, isMap);
      String text = redactor.shows(key) ? null : Texts.of(member.value());
      Variable shown = isMap ? member.named(hideIn(member.name())) : member;
      if (member.value() instanceof Value.Group group) {
        shown = shown.with(group.with(hideIn(group.members(), key, group.isMap(), redactor)));
      } else if (text != null) {
        shown = shown.with(Texts.replaced(member.value(), hideIn(text)));
      }
      all.add(shown);
    }
    return all;
  }

  private String hideIn(String text) {
    String result = text;
    for (String secret : texts) {
      if (text.equals(secret) || (text.length() >= SHORTEST_PIECE && secret.contains(text))) {
        return Secrets.HIDDEN;
      }
      if (secret.length() >= SHORTEST_PART && !Secrets.HIDDEN.contains(secret)) {
        result = result.replace(secret, Secrets.HIDDEN);
      }
    }
    return result;
  }
}
