package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Frames;
import dev.rootcause.cli.input.Line;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints an exception that a JSON layout has taken apart, as the JDK would print it. */
final class ListedFrames {
  private static final List<String> NAMES = List.of("throwable", "thrown", "exception");
  private static final String[] TYPE = {"className", "name", "exceptionType", "type", "class"};
  private static final String[] CLASS = {"className", "class", "declaringClass"};
  private static final String[] METHOD = {"methodName", "method"};

  private static final Pattern OF_TRACES = Pattern.compile("(?i)stack_?(?:trace)?$");

  private ListedFrames() {}

  /** Null unless the value is an exception, or an array of the lines of one. */
  static @Nullable String print(String name, Json value) {
    if (value.type() == Json.Type.ARRAY) {
      boolean isTrace =
          OF_TRACES.matcher(name).find()
              || value.items().stream().limit(50).anyMatch(ListedFrames::isFrameText);
      return isTrace
              && !name.contains("rootcause.")
              && value.items().stream().allMatch(Json::isScalar)
          ? value.items().stream().map(Json::text).collect(Collectors.joining("\n", "", "\n"))
          : null;
    }
    if (value.type() != Json.Type.OBJECT || value.text(TYPE) == null) {
      return null;
    }
    boolean isStackless =
        NAMES.contains(name)
            && value.members().values().stream().noneMatch(ListedFrames::isFrameText);
    if (name.isEmpty() || (frames(value).isEmpty() && !isStackless)) {
      return null;
    }
    StringBuilder out = new StringBuilder();
    print(out, value, "", "");
    return out.toString();
  }

  private static boolean isFrameText(Json value) {
    return value.type() == Json.Type.STRING && Frames.find(Line.of(value.text()), 0) >= 0;
  }

  private static List<Json> frames(Json exception) {
    for (Json member : exception.members().values()) {
      if (!member.items().isEmpty()) {
        Json first = member.items().get(0);
        if ((first.text(CLASS) != null && first.text(METHOD) != null)
            || (isFrameText(first) && first.text().strip().startsWith("at "))) {
          return member.items();
        }
      }
    }
    return List.of();
  }

  private static void print(StringBuilder out, Json exception, String indent, String label) {
    String type = exception.text(TYPE);
    if (type == null) {
      return;
    }
    String message = exception.text("message");
    out.append(indent + label + type + (message == null ? "" : ": " + message) + "\n");
    for (Json frame : frames(exception)) {
      out.append(
          indent + "\t" + (frame.isScalar() ? frame.text().strip() : "at " + frame(frame)) + "\n");
    }
    // Logback lists the common frames too, in some versions, and a repeated frame changes no
    // fingerprint.
    String common = exception.text("commonFramesCount", "commonElementCount");
    out.append(common == null || common.equals("0") ? "" : indent + "\t... " + common + " more\n");
    for (Json suppressed : exception.get("suppressed").items()) {
      print(out, suppressed, indent + "\t", "Suppressed: ");
    }
    Json cause = exception.get("cause", "causedBy");
    print(out, cause.has("exception") ? cause.get("exception") : cause, indent, "Caused by: ");
  }

  static String frame(Json frame) {
    String file = Objects.requireNonNullElse(frame.text("fileName", "file"), "Unknown Source");
    String line = frame.text("lineNumber", "line");
    String source = line == null || line.startsWith("-") ? file : file + ":" + line;
    return frame.text(CLASS) + "." + frame.text(METHOD) + "(" + source + ")";
  }
}
