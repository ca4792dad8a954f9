package dev.rootcause.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.text.Sha256;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The recipe of {@code docs/incident.md}. Users store the results, so stable ones must stay. */
public final class Fingerprint {
  /** They say how a failure travelled, which may change with the JDK. */
  private static final Set<String> TRANSPARENT =
      Set.of(
          "java.util.concurrent.CompletionException",
          "java.util.concurrent.ExecutionException",
          "java.lang.reflect.InvocationTargetException",
          "java.lang.reflect.UndeclaredThrowableException");

  /** What compilers add to the names of lambdas, accessors and anonymous classes. */
  private static final Pattern NUMBERING =
      Pattern.compile("\\$\\p{XDigit}{7,8}(?=\\$\\d)|[$-]\\d+");

  /** What other languages add to the names of their classes. Its place tells it from a person's. */
  private static final Pattern SERIALS =
      Pattern.compile(
          """
          (?<=^Script)(\\d+|_\\p{XDigit}{32,})(?=$|\\$) | (?<=^script)\\d{13,}  # Groovy
          | (?<=^(Simple|GString|Streaming)TemplateScript)\\d+ | (?<=_closure)\\d+(?=$|\\$)
          | (?<=\\$eval)\\d+(?=$|\\$) | (?<=\\$[^.]{1,200})__\\d+(?=$|\\$|__)   # Clojure
          | (?<=^org\\.python\\.pycode\\._pyx)\\d+                              # Jython
          | (?<=^org\\.mozilla\\.javascript\\.gen\\.[^.]{1,200})_\\d+$          # Rhino
          | _\\d{13}_\\d+(?=$|\\$)                                              # JasperReports
          | /0x\\p{XDigit}+$                                                    # hidden classes
          """,
          Pattern.COMMENTS);

  private Fingerprint() {}

  /** Takes what {@link RecentFingerprints#of} does. */
  static String compute(Node failure, Node top, FrameFilter filter) {
    Set<String> lines = new LinkedHashSet<>();
    Node node = failure;
    for (Node cause; (cause = node.cause()) != null && !cause.isRepeat(); node = cause) {
      if (!TRANSPARENT.contains(node.type())) {
        lines.add(
            bare(node.type())
                + methods(node, filter).limit(1).map(" "::concat).findFirst().orElse(""));
      }
    }
    lines.add(bare(node.type()));
    List<String> methods = methods(node, filter).toList();
    if (node.type().equals(StackOverflowError.class.getName())) {
      // The stack may run out anywhere in the cycle, or in anything that it calls.
      Set<String> once = new HashSet<>();
      methods = methods.stream().filter(method -> !once.add(method)).sorted().toList();
    }
    lines.addAll(methods);
    Fact spans = node.frames().isEmpty() ? top.deepestSpans() : null;
    if (spans != null) {
      spans.spans().stream().limit(1).forEach(span -> lines.add("span " + span.name()));
    }
    return hash(String.join("\n", lines));
  }

  public static String hash(String text) {
    return HexFormat.of().formatHex(Sha256.of(text.getBytes(UTF_8)), 0, 8);
  }

  private static Stream<String> methods(Node node, FrameFilter filter) {
    List<StackTraceElement> frames = node.frames();
    return frames.stream()
        .limit(FrameFilter.insideRoot(frames))
        .filter(filter::shows)
        .map(frame -> bareClass(frame.getClassName()) + "." + bare(frame.getMethodName()));
  }

  private static String bareClass(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isDigit(name.charAt(i))) {
        return bare(SERIALS.matcher(name).replaceAll(""));
      }
    }
    return bare(name);
  }

  private static String bare(String name) {
    return name.indexOf('$') < 0 ? name : NUMBERING.matcher(name).replaceAll("");
  }
}
