package dev.rootcause.internal.render;

import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.ValueRow;
import dev.rootcause.internal.door.sources.VariableText;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Prints a long value once. Where it comes again, the text says where it has printed. */
final class RepeatedValues {
  private static final int WORTH_A_REFERENCE = 60;

  private final Map<String, Place> printed = new HashMap<>();
  private final IdentityHashMap<Object, String> texts = new IdentityHashMap<>();

  /** A variable's name, or empty for a part of one; and its frame. */
  private record Place(String name, String frame, Copy sameName) {
    Place(String name, String frame) {
      this(name, frame, Copy.Word.summary("(as " + frame + ")"));
    }

    Copy from(Object other) {
      return name.isEmpty() || name.equals(other)
          ? sameName
          : Copy.Word.summary("(as " + name + " " + frame + ")");
    }
  }

  /** The row's variables, with a reference for whatever has been shown. */
  Object[] referring(ValueRow row) {
    Object[] variables = referring(row.variables());
    Map<String, Object> names = new HashMap<>(4);
    for (int i = 0; i < variables.length; i += 2) {
      String text = mayBeLong(variables[i + 1]) ? textOf(variables[i + 1]) : "";
      Object first =
          text.length() > WORTH_A_REFERENCE ? names.putIfAbsent(text, variables[i]) : null;
      variables[i + 1] = first == null ? variables[i + 1] : Copy.Word.summary("(as " + first + ")");
    }
    return variables;
  }

  private Object[] referring(Object[] members) {
    Object[] all = members.clone();
    for (int i = 0; i < all.length && !printed.isEmpty(); i += 2) {
      Place place = mayBeLong(all[i + 1]) ? printed.get(textOf(all[i + 1])) : null;
      all[i + 1] =
          place != null
              ? place.from(all[i])
              : all[i + 1] instanceof Copy.Opened opened
                  ? opened.with(referring(opened.members()))
                  : all[i + 1];
    }
    return all;
  }

  private String textOf(Object value) {
    return texts.computeIfAbsent(value, VariableText::whole);
  }

  private static boolean mayBeLong(Object value) {
    return value instanceof String text
        ? text.length() > WORTH_A_REFERENCE / 2
        : !(value instanceof Number) && value instanceof Copy;
  }

  /** Takes a row, and how it has printed. */
  void remember(ValueRow row, List<String> pairs) {
    if (row instanceof ValueRow.Frame in) {

      for (int i = 0; i < in.variables().length; i += 2) {
        Object value = in.variables()[i + 1];
        if (!mayBeLong(value)
            || textOf(value).length() <= WORTH_A_REFERENCE
            || printed.containsKey(textOf(value))) {
          continue;
        }
        String name = (String) in.variables()[i];
        for (String pair : pairs) {
          if (pair.startsWith(name + "=")) {
            remember(value, new Place(name, placeOf(in.frame())), pair);
          }
        }
      }
    }
  }

  private static String placeOf(StackTraceElement at) {
    return at.getFileName() != null && at.getLineNumber() > 0
        ? "at " + at.getFileName() + ":" + at.getLineNumber()
        : "in " + at.getMethodName();
  }

  /** A part counts only if no cut has taken any of it. */
  private void remember(Object value, Place place, String pair) {
    String text = mayBeLong(value) ? textOf(value) : "";
    if (text.length() > WORTH_A_REFERENCE) {
      if (!place.name.isEmpty() || pair.contains(text)) {
        printed.putIfAbsent(text, place);
      }
      Object[] members = value instanceof Copy.Opened opened ? opened.members() : new Object[0];
      for (int i = 1; i < members.length; i += 2) {
        remember(members[i], new Place("", place.frame), pair);
      }
    }
  }
}
