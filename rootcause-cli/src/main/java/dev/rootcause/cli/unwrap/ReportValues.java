package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.SafeText;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Prints the values of a JSON report as the block prints them. */
final class ReportValues {
  private ReportValues() {}

  /** As {@code a=1 b="x"}. */
  static String pairs(Json variables) {
    StringJoiner pairs = new StringJoiner(" ");
    variables
        .members()
        .forEach(
            (name, json) -> {
              String value = ValueWriter.of(value(name, json));
              pairs.add(name.equals("...") ? name + value : ValueWriter.pair(name, value));
            });
    return pairs.toString();
  }

  /** An attachment's text has no quotes. */
  static String text(String key, Json json) {
    Value value = value(key, json);
    return value instanceof Value.Text plain ? plain.text() : ValueWriter.of(value);
  }

  private static Value value(String name, Json json) {
    return switch (json.type()) {
      case NULL, NUMBER_OR_BOOLEAN -> new Value.Constant(json.text());
      case STRING -> string(SafeText.value(name, json.text()));
      case ARRAY -> list(name, json.items());
      case OBJECT -> object(json);
    };
  }

  private static Value string(String text) {
    return text.equals(ValueWriter.of(Value.HIDDEN)) ? Value.HIDDEN : new Value.Text(text);
  }

  private static Value list(String name, List<Json> items) {
    List<Variable> members = new ArrayList<>();
    int omitted = 0;
    for (Json item : items) {
      if (item.has("@omitted") && item.members().size() == 1) {
        omitted = number(item, "@omitted");
      } else {
        members.add(Variable.of("", value(name, item)));
      }
    }
    return new Value.Group(Value.Shape.LIST, "", members, omitted);
  }

  private static Value object(Json json) {
    if (json.has("@summary")) {
      return new Value.Summary(json.get("@summary").text());
    }
    if (json.has("@start")) {
      return new Value.Start(json.get("@start").text(), number(json, "@length"));
    }
    if (json.has("@before")) {
      String before = json.get("@before").text();
      return new Value.Window(
          before + json.get("@after").text(),
          before.length(),
          number(json, "@at"),
          number(json, "@length"));
    }
    List<Variable> members = new ArrayList<>();
    json.members()
        .forEach(
            (name, member) -> {
              if (!name.startsWith("@") || name.startsWith("@@")) {
                members.add(Variable.of(name.replaceFirst("^@", ""), value(name, member)));
              }
            });
    String type = json.text("@type");
    int omitted = number(json, "@omitted");
    return type == null
        ? new Value.Group(Value.Shape.MAP, "", members, omitted)
        : new Value.Group(Value.Shape.OBJECT, type, members, omitted);
  }

  private static int number(Json json, String name) {
    String text = json.get(name).text();
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }
}
