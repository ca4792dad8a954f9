package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A node's values as the plain data of {@code docs/report.schema.json}. */
final class JsonValues {
  private final Limits limits;

  JsonValues(Limits limits) {
    this.limits = limits;
  }

  List<Map<String, Object>> of(Node node, Function<StackTraceElement, Object> frames) {
    List<Map<String, Object>> all = new ArrayList<>();
    int next = 0;
    for (ValueRow row : node.valueRows) {
      Map<String, Object> members = new LinkedHashMap<>();
      if (row instanceof ValueRow.Frame in) {
        members.put("frame", frames.apply(in.frame()));
        int index = ValuePlaces.indexOf(row, node.frames(), next);
        if (index >= 0) {
          members.put("frameIndex", index);
          next = index + 1;
        }
      }
      String note = row.note();
      if (note == null) {
        Map<String, @Nullable Object> variables = named(row.variables(), new LinkedHashMap<>());
        if (row.omitted() > 0) {
          variables.put("...", Map.of("@summary", row.omitted() + " more variables"));
        }
        members.put("variables", variables);
      } else {
        members.put(row instanceof ValueRow.Thrown ? "origin" : "missing", note);
      }
      all.add(members);
    }
    return all;
  }

  /** A map's keys may print alike, or as one of our own members. */
  private Map<String, @Nullable Object> named(
      List<Variable> members, Map<String, @Nullable Object> into) {
    for (Variable member : members) {
      String given = Text.cut(member.name(), limits.valueLength());
      String name = given.startsWith("@") ? "@" + given : given;
      String unique = name;
      for (int n = 2; into.containsKey(unique); n++) {
        unique = name + " (" + n + ")";
      }
      into.put(unique, data(member.value()));
    }
    return into;
  }

  private @Nullable Object data(Value value) {
    if (value instanceof Value.Group group) {
      return group.shape() == Value.Shape.LIST ? items(group) : object(group);
    } else if (value instanceof Value.Scalar scalar) {
      return scalar.value();
    } else if (value instanceof Value.Summary summary) {
      return Map.of("@summary", summary.text());
    } else if (value instanceof Value.Constant constant) {
      return constant.text().equals("null")
          ? null
          : Text.cut(constant.text(), limits.valueLength());
    } else if (value instanceof Value.Start start) {
      return new TreeMap<String, Object>(
          Map.of("@length", start.length(), "@start", start.shown()));
    } else if (value instanceof Value.Window part) {
      return new TreeMap<String, Object>(
          Map.of(
              "@length",
              part.length(),
              "@at",
              part.at(),
              "@before",
              part.before(),
              "@after",
              part.after()));
    }
    return Text.cut(
        value instanceof Value.Data data ? data.text() : ((Value.Text) value).text(),
        limits.valueLength());
  }

  private List<@Nullable Object> items(Value.Group list) {
    List<@Nullable Object> items = new ArrayList<>();
    list.members().forEach(item -> items.add(data(item.value())));
    if (list.omitted() > 0) {
      items.add(Map.of("@omitted", list.omitted()));
    }
    return items;
  }

  private Map<String, @Nullable Object> object(Value.Group group) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    List<Variable> members = group.members();
    if (!group.isMap()) {
      object.put("@type", group.type());
    }
    named(group.isHolder() ? List.of(members.get(0).named("value")) : members, object);
    if (group.omitted() > 0) {
      object.put("@omitted", group.omitted());
    }
    return object;
  }
}
