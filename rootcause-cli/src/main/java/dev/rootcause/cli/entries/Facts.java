package dev.rootcause.cli.entries;

import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueParser;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values, attachments, span attributes and MDC of one entry, each as a name and its printed
 * value. The variables of libraries are left out: they are alike in every call.
 */
public final class Facts {
  private static final int MAX_FACTS = 128;
  private static final int LONGEST = 120;
  private static final int MAX_DEPTH = 3;
  private static final Pattern CLASS = Pattern.compile("(?=.*\\p{Ll})\\p{Lu}[\\w$]*");
  private static final Pattern OUR_FIELD =
      Pattern.compile("_?rootcause\\.(?:(span|attachment)\\.)?");

  /** They are counted apart, because in a storm only some entries have variables. */
  public enum Kind {
    SPAN_OR_ATTACHMENT,
    VARIABLE,
    LOG_FIELD
  }

  /** What a value is counted under. */
  public record Name(Kind kind, String text) {
    // The generated ones are slow to start, and these are called for every value.
    @Override
    public boolean equals(Object other) {
      return other instanceof Name name && kind == name.kind && text.equals(name.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /**
   * A name with its value.
   *
   * @param isNear whether it is of a span, an attachment, or the application's innermost frame
   */
  public record Fact(Name name, String value, boolean isNear) {}

  private final Map<Name, Fact> facts = new LinkedHashMap<>();
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
  private final Place place;
  private final Application application;
  private boolean isFolded;

  private Facts(Place place, Application application) {
    this.place = place;
    this.application = application;
  }

  /** Takes the rows of the block. Our fields of a JSON entry count where those say nothing. */
  static Facts of(
      List<String> rows, Map<String, String> fields, Place place, Application application) {
    Facts facts = new Facts(place, application);
    rows.forEach(facts::addRow);
    if (!fields.isEmpty()) {
      facts.addFields(fields);
    }
    return facts;
  }

  public Collection<Fact> all() {
    return facts.values();
  }

  public int count(Kind kind) {
    return counts.getOrDefault(kind, 0);
  }

  /** Whether the entry has left its frames out. */
  public boolean isFolded() {
    return isFolded;
  }

  private void addRow(String row) {
    isFolded |= row.startsWith("stack folded");
    int colon = row.indexOf(": ");
    if (row.startsWith("values in ")) {
      addFrame(row.substring("values in ".length()));
    } else if (row.startsWith("values of ") && colon > 0) {
      addPairs(Kind.VARIABLE, row.substring(colon + 2), false);
    } else if (row.startsWith("value ") && colon > 0) {
      put(
          Kind.SPAN_OR_ATTACHMENT,
          row.substring("value ".length(), colon),
          row.substring(colon + 2),
          true);
    } else if (row.startsWith("span ")) {
      addSpan(row.substring("span ".length()));
    }
  }

  private void addFrame(String row) {
    int open = row.indexOf('(');
    int close = row.indexOf("): ");
    int dot = row.lastIndexOf('.', open);
    if (dot > 0 && close > open && application.owns(row.substring(0, dot), place.organisation())) {
      boolean isNear =
          place.frames().isEmpty()
              ? count(Kind.VARIABLE) == 0
              : place.frame().regionMatches(0, row, 0, open + 1);
      addPairs(Kind.VARIABLE, row.substring(close + 3), isNear);
    }
  }

  /** A long span goes on in the next line, which is indented. */
  private void addSpan(String text) {
    int first = text.indexOf('=');
    int start = text.startsWith(" ") || first < 0 ? 0 : text.lastIndexOf('{', first) + 1;
    if (first > 0 && (start > 0 || text.startsWith(" "))) {
      addPairs(Kind.SPAN_OR_ATTACHMENT, text.substring(start).strip(), true);
    }
  }

  private void addFields(Map<String, String> fields) {
    boolean lacksVariables = count(Kind.VARIABLE) == 0;
    boolean lacksSpans = count(Kind.SPAN_OR_ATTACHMENT) == 0;
    List<Map.Entry<String, String>> others = new ArrayList<>();
    for (Map.Entry<String, String> field : fields.entrySet()) {
      Matcher ours = OUR_FIELD.matcher(field.getKey());
      if (!ours.lookingAt()) {
        others.add(field);
      } else if (ours.group(1) != null && lacksSpans) {
        put(Kind.SPAN_OR_ATTACHMENT, field.getKey().substring(ours.end()), field.getValue(), true);
      } else if (field.getKey().startsWith("values.", ours.end()) && lacksVariables) {
        addRow("values " + field.getValue());
      }
    }
    others.forEach(field -> put(Kind.LOG_FIELD, field.getKey(), field.getValue(), false));
  }

  private void addPairs(Kind kind, String pairs, boolean isNear) {
    int depth = kind == Kind.VARIABLE ? 1 : MAX_DEPTH;
    addAll(kind, "", ValueParser.row(pairs).variables(), depth, isNear);
  }

  /** An object's fields count by themselves, as in {@code order.tenant}. */
  private void addAll(Kind kind, String prefix, List<Variable> all, int depth, boolean isNear) {
    for (Variable each : all) {
      Value value = each.value();
      String name = prefix.isEmpty() ? each.name() : prefix + ValueWriter.key(each.name());
      if (value instanceof Value.Group group && group.shape() != Value.Shape.LIST) {
        if (depth < MAX_DEPTH) {
          addAll(kind, name + ".", group.members(), depth + 1, isNear);
        }
      } else if (!each.name().isEmpty() && !isOnlyAName(value)) {
        put(
            kind,
            name,
            value instanceof Value.Data word ? word.text() : ValueWriter.of(value),
            isNear);
      }
    }
  }

  /**
   * Such as {@code JdbcTemplate} or {@code (as order)}, and not {@code OPEN} or {@code [2 items]}.
   */
  private static boolean isOnlyAName(Value value) {
    if (value instanceof Value.Summary summary) {
      return !summary.text().startsWith("[");
    }
    return value instanceof Value.Data word
        && (word.text().isEmpty()
            || (Character.isUpperCase(word.text().charAt(0))
                && CLASS.matcher(word.text()).matches()));
  }

  /** The first of a name stays, unless a later one is nearer. */
  private void put(Kind kind, String name, String value, boolean isNear) {
    boolean saysNothing =
        value.equals("[redacted]")
            || value.equals("[no longer used]")
            || value.equals("[]")
            || name.startsWith(".");
    if (!saysNothing
        && facts.size() < MAX_FACTS
        && value.length() <= LONGEST
        && name.length() <= LONGEST) {
      boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
      Fact fact =
          new Fact(
              new Name(kind, name),
              quoted ? value.substring(1, value.length() - 1) : value,
              isNear);
      Fact first = facts.putIfAbsent(fact.name, fact);
      if (first == null) {
        counts.merge(kind, 1, Integer::sum);
      } else if (isNear && !first.isNear) {
        facts.put(fact.name, fact);
      }
    }
  }
}
