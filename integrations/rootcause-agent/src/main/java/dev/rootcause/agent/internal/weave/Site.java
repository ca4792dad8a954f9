package dev.rootcause.agent.internal.weave;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a stub tells the recorder of itself. It is a string in the woven class, so that no table has
 * to follow classes as they come and go.
 *
 * @param file its source file, or empty
 * @param catches the classes of the exceptions that the method catches here
 * @param lines for each, the paths that it uses, with blanks between them, such as {@code
 *     order.lines[i+1]:sku}. A colon stands for a getter. After {@code =}, an index is a constant.
 * @param more how many variables there was no room for
 * @param unseen the variables that are no longer used
 */
public record Site(
    String type,
    String method,
    char mark,
    Map<Integer, String> lines,
    int more,
    List<String> unseen,
    List<String> names,
    String file,
    List<String> catches) {
  private static final int PARTS = 9;
  private static final int MAX_DECODED = 8_192;
  private static final int MAX_TABLE = 16_000;
  private static final Map<String, Site> DECODED = new ConcurrentHashMap<>();

  public static final char PLAIN = '-';

  /** A {@code throw} statement. */
  public static final char THROWS = 't';

  /** Here a Kotlin coroutine goes on with the failure of what it waited for. */
  public static final char RESUMES = 'r';

  /** The mark of an instruction. */
  static char markOf(MethodNode method, AbstractInsnNode next) {
    // A coroutine starts each of its states with this call.
    boolean resumes =
        next instanceof MethodInsnNode call
            && call.owner.equals("kotlin/ResultKt")
            && call.name.equals("throwOnFailure")
            && (method.name.equals("invokeSuspend")
                || method.desc.contains("Lkotlin/coroutines/Continuation;)"));
    if (resumes) {
      return RESUMES;
    }
    return next.getOpcode() == Opcodes.ATHROW ? THROWS : PLAIN;
  }

  /** No name in a class file has a slash or a semicolon, but for the file's, which comes last. */
  String encode() {
    StringBuilder table = new StringBuilder();
    lines.forEach(
        (line, paths) -> {
          table.append(table.isEmpty() ? "" : ";").append(line);
          if (!paths.isEmpty() && table.length() < MAX_TABLE) {
            table.append(' ').append(paths);
          }
        });
    return String.join(
        "/",
        type,
        method,
        String.valueOf(mark),
        table,
        String.valueOf(more),
        String.join(" ", unseen),
        String.join(" ", names),
        String.join(" ", catches),
        file);
  }

  public static Site decode(String text) {
    Site known = DECODED.get(text);
    if (known != null) {
      return known;
    }
    String[] parts = text.split("/", PARTS);
    Map<Integer, String> lines = new HashMap<>();
    for (String line : parts[3].split(";", -1)) {
      String[] halves = line.split(" ", 2);
      lines.put(Integer.valueOf(halves[0]), halves.length > 1 ? halves[1] : "");
    }
    // The JVM interns the names in a frame, so that equal ones are then found at once.
    Site site =
        new Site(
            parts[0].intern(),
            parts[1].intern(),
            parts[2].charAt(0),
            lines,
            Integer.parseInt(parts[4]),
            wordsOf(parts[5]),
            wordsOf(parts[6]),
            parts[8],
            wordsOf(parts[7]));
    if (DECODED.size() >= MAX_DECODED) {
      DECODED.clear();
    }
    DECODED.put(text, site);
    return site;
  }

  /**
   * Takes what the stub has passed, from an index on. Of two with one name, as in Kotlin, the later
   * is in scope.
   */
  public Map<String, @Nullable Object> variables(@Nullable Object[] values, int from) {
    Map<String, @Nullable Object> byName = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      byName.remove(names.get(i));
      byName.put(names.get(i), values[from + i]);
    }
    return byName;
  }

  /** What the frame's line uses. Of a class without line numbers, that is not known. */
  public String usesAt(StackTraceElement frame) {
    return lines.getOrDefault(frame.getLineNumber(), "");
  }

  private static List<String> wordsOf(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  public boolean isIn(StackTraceElement frame) {
    return method.equals(frame.getMethodName()) && type.equals(frame.getClassName());
  }

  /** A class without debug information has no lines to compare. */
  public boolean isAt(StackTraceElement frame) {
    return isIn(frame) && lines.containsKey(Math.max(0, frame.getLineNumber()));
  }

  /** Whether a {@code catch} clause of the method gets the exception next. It allocates nothing. */
  public boolean catches(Throwable exception) {
    for (int i = 0; i < catches.size(); i++) {
      for (Class<?> each = exception.getClass(); each != null; each = each.getSuperclass()) {
        if (each.getName().equals(catches.get(i))) {
          return true;
        }
      }
    }
    return false;
  }

  /** A stub has no line, so its frame has one only if the site has no other. */
  public StackTraceElement frame() {
    // A coroutine's line is that of its function, and not of the call that failed.
    return mark == RESUMES
        ? new StackTraceElement(type, method, null, -1)
        : new StackTraceElement(
            type,
            method,
            file.isEmpty() ? null : file,
            lines.size() == 1 && !lines.containsKey(0) ? lines.keySet().iterator().next() : -1);
  }
}
