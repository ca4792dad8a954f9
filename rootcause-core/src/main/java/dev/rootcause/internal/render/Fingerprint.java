package dev.rootcause.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.text.Sha256;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** An exception, as far as the recipe reads it. */
  public record Link(String type, List<StackTraceElement> frames) {}

  /** Takes what {@link RecentFingerprints#of} does. */
  static String compute(Node failure, Node top, FrameFilter filter) {
    List<Link> chain = new ArrayList<>();
    for (Node node = failure;
        node != null && (chain.isEmpty() || !node.isRepeat());
        node = node.cause()) {
      boolean isStacklessRoot = node.frames().isEmpty() && node.cause() == null;
      chain.add(new Link(node.type(), isStacklessRoot ? node.passedFrames : node.frames()));
    }
    Fact spans = chain.get(chain.size() - 1).frames.isEmpty() ? top.deepestSpans() : null;
    return compute(
        chain,
        spans == null || spans.spans().isEmpty() ? null : spans.spans().get(0).name(),
        filter);
  }

  /** Takes an exception and its causes, and the innermost span if the last of them has no stack. */
  public static String compute(List<Link> chain, @Nullable String span, FrameFilter filter) {
    Set<String> lines = new LinkedHashSet<>();
    for (Link above : chain.subList(0, chain.size() - 1)) {
      if (!TRANSPARENT.contains(above.type())) {
        lines.add(
            bare(above.type())
                + methods(above, filter).limit(1).map(" "::concat).findFirst().orElse(""));
      }
    }
    Link node = chain.get(chain.size() - 1);
    lines.add(bare(node.type()));
    List<String> methods = methods(node, filter).toList();
    if (node.type().equals(StackOverflowError.class.getName())) {
      // The stack may run out anywhere in the cycle, or in anything that it calls.
      // This runs at start-up, where a sort would fix java.util.Arrays.useLegacyMergeSort.
      Set<String> once = new HashSet<>();
      methods =
          List.copyOf(new TreeSet<>(methods.stream().filter(method -> !once.add(method)).toList()));
    }
    lines.addAll(methods);
    if (span != null) {
      lines.add("span " + span);
    }
    return hash(String.join("\n", lines));
  }

  public static String hash(String text) {
    return HexFormat.of().formatHex(Sha256.of(text.getBytes(UTF_8)), 0, 8);
  }

  private static Stream<String> methods(Link node, FrameFilter filter) {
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
