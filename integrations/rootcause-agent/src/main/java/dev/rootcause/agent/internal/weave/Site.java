package dev.rootcause.agent.internal.weave;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a stub tells the recorder of itself. It is a string in the woven class, so that no table has
 * to follow classes as they come and go.
 *
 * @param unseen the variables whose values it does not pass
 */
public record Site(
    String type,
    String method,
    char mark,
    Set<Integer> lines,
    List<String> unseen,
    List<String> names) {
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
    return resumes ? RESUMES : next.getOpcode() == Opcodes.ATHROW ? THROWS : PLAIN;
  }

  /** No name in a class file has a slash. */
  static String encode(
      String type,
      String method,
      char mark,
      BitSet lines,
      List<String> unseen,
      List<String> names) {
    String numbers = lines.stream().mapToObj(Integer::toString).collect(Collectors.joining(" "));
    return String.join(
        "/",
        type,
        method,
        String.valueOf(mark),
        numbers,
        String.join(" ", unseen),
        String.join(" ", names));
  }

  public static Site decode(String text) {
    List<String> parts = List.of(text.split("/", -1));
    Set<Integer> lines = new HashSet<>();
    for (String line : parts.get(3).split(" ", -1)) {
      lines.add(Integer.valueOf(line));
    }
    // The JVM interns the names in a frame, so that equal ones are then found at once.
    return new Site(
        parts.get(0).intern(),
        parts.get(1).intern(),
        parts.get(2).charAt(0),
        lines,
        wordsOf(parts.get(4)),
        wordsOf(parts.get(5)));
  }

  private static List<String> wordsOf(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  public boolean isIn(StackTraceElement frame) {
    return method.equals(frame.getMethodName()) && type.equals(frame.getClassName());
  }

  /** A class without debug information has no lines to compare. */
  public boolean isAt(StackTraceElement frame) {
    return isIn(frame) && lines.contains(Math.max(0, frame.getLineNumber()));
  }

  /** A stub has no line, so its frame has one only if the site has no other. */
  public StackTraceElement frame(@Nullable String file) {
    // A coroutine's line is that of its function, and not of the call that failed.
    return mark == RESUMES
        ? new StackTraceElement(type, method, null, -1)
        : new StackTraceElement(
            type,
            method,
            file,
            lines.size() == 1 && !lines.contains(0) ? lines.iterator().next() : -1);
  }
}
