package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.ValueRow;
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
        members.put("variables", named(row.variables(), new LinkedHashMap<>()));
      } else {
        members.put(row instanceof ValueRow.Thrown ? "origin" : "missing", note);
      }
      all.add(members);
    }
    return all;
  }

  /** A map's keys may print alike, or as one of our own members. */
  private Map<String, @Nullable Object> named(
      Object[] members, Map<String, @Nullable Object> into) {
    for (int i = 0; i < members.length; i += 2) {
      String given = Text.cut((String) members[i], limits.valueLength());
      String name = given.startsWith("@") ? "@" + given : given;
      String unique = name;
      for (int n = 2; into.containsKey(unique); n++) {
        unique = name + " (" + n + ")";
      }
      into.put(unique, data(members[i + 1]));
    }
    return into;
  }

  private @Nullable Object data(Object value) {
    if (value instanceof Copy.Word word) {
      if (word.kind() == Copy.Word.Kind.SUMMARY) {
        return Map.of("@summary", word.text());
      }
      boolean isNull =
          word.kind() == Copy.Word.Kind.CONSTANT && word.text().equals(Copy.NULL.text());
      return isNull ? null : data(word.text());
    }
    if (value instanceof Copy.Cut cut) {
      return new TreeMap<String, Object>(Map.of("@length", cut.length(), "@start", cut.shown()));
    }
    if (value instanceof Copy.Around part) {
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
    if (!(value instanceof Copy.Opened opened)) {
      return value instanceof String text ? Text.cut(text, limits.valueLength()) : value;
    }
    Object[] members = opened.members();
    if (opened.shape() == Copy.Opened.Shape.LIST) {
      List<@Nullable Object> items = new ArrayList<>();
      for (int i = 1; i < members.length; i += 2) {
        items.add(data(members[i]));
      }
      if (opened.omitted() > 0) {
        items.add(Map.of("@omitted", opened.omitted()));
      }
      return items;
    }
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    if (opened.shape() == Copy.Opened.Shape.OBJECT) {
      object.put("@type", opened.type());
    }
    boolean holdsOne = !object.isEmpty() && members.length == 2 && "".equals(members[0]);
    named(holdsOne ? new Object[] {"value", members[1]} : members, object);
    if (opened.omitted() > 0) {
      object.put("@omitted", opened.omitted());
    }
    return object;
  }
}
