package dev.rootcause.agent.internal.weave;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a stub tells the recorder of itself. It is a string in the woven class, so that no table has
 * to follow classes as they come and go.
 *
 * @param arguments a character for each of the first variables, which are {@code this} and the
 *     arguments
 */
public record Site(
    String type,
    String method,
    char mark,
    Set<Integer> lines,
    String arguments,
    List<String> names) {
  public static final char PLAIN = '-';

  /** It may throw what this frame has caught. */
  public static final char MAY_RETHROW = 'h';

  /** Here a Kotlin coroutine goes on with the failure of what it waited for. */
  public static final char RESUMES = 'r';

  /** An argument that the method never assigns. */
  public static final char FIXED = 'f';

  /** No name in a class file has a slash. */
  static String encode(
      String type, String method, char mark, BitSet lines, String arguments, List<String> names) {
    String numbers = lines.stream().mapToObj(Integer::toString).collect(Collectors.joining(" "));
    return String.join("/", type, method, mark + arguments, numbers, String.join("/", names));
  }

  public static Site decode(String text) {
    List<String> parts = List.of(text.split("/", 0));
    Set<Integer> lines = new HashSet<>();
    for (String line : parts.get(3).split(" ", -1)) {
      lines.add(Integer.valueOf(line));
    }
    return new Site(
        parts.get(0),
        parts.get(1),
        parts.get(2).charAt(0),
        lines,
        parts.get(2).substring(1),
        parts.subList(4, parts.size()));
  }

  public boolean isIn(StackTraceElement frame) {
    return method.equals(frame.getMethodName()) && type.equals(frame.getClassName());
  }

  /** A class without debug information has no lines to compare. */
  public boolean isAt(StackTraceElement frame) {
    return isIn(frame) && lines.contains(Math.max(0, frame.getLineNumber()));
  }
}
