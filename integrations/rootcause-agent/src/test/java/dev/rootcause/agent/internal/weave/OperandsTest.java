package dev.rootcause.agent.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

class OperandsTest {
  private static Operands operandsOf(ClassNode type, MethodNode method) {
    return new Operands(type, method, Variable.of(method), new Flow(method));
  }

  @Test
  void stack_isAsHighAsAsmFindsItThroughoutTheJdksOwnCode() throws IOException, AnalyzerException {
    Set<Integer> opcodes = new HashSet<>();
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base/java");
    try (Stream<Path> files = Files.walk(base)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        for (MethodNode method : type.methods) {
          if (method.instructions.size() > 0) {
            compare(type, method);
            method.instructions.forEach(next -> opcodes.add(next.getOpcode()));
          }
        }
      }
    }
    assertThat(opcodes).hasSizeGreaterThan(145);
  }

  private static void compare(ClassNode type, MethodNode method) throws AnalyzerException {
    Frame<BasicValue>[] frames = new Analyzer<>(new BasicInterpreter()).analyze(type.name, method);
    Operands operands = operandsOf(type, method);
    int[] expected = new int[frames.length];
    int[] found = new int[frames.length];
    for (int i = 0; i < frames.length; i++) {
      for (int at = 0; frames[i] != null && at < frames[i].getStackSize(); at++) {
        expected[i] += frames[i].getStack(at).getSize();
      }
      found[i] = operands.stackAt(i).length;
    }
    assertThat(found).as("%s.%s", type.name, method.name).isEqualTo(expected);
  }

  /** Each has one line. */
  static final class Samples {
    long[] totals = {};

    int getter(Map.Entry<String, String> entry) {
      return entry.getKey().length();
    }

    long wideItem(int i, long more) {
      return totals[i + 1] += more;
    }

    Object boxedKey(Map<Long, String> names, long id) {
      return names.get(id);
    }

    Object either(List<String> items, boolean first) {
      return items.get(first ? 0 : 1);
    }
  }

  private static List<String> uses(String name) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(Samples.class.getName()).accept(type, 0);
    MethodNode method = type.methods.stream().filter(it -> it.name.equals(name)).findAny().get();
    int line = ((LineNumberNode) method.instructions.get(1)).line;
    return List.of(
        new Reads(method.instructions.toArray(), operandsOf(type, method))
            .pathsOn(line, List.of())
            .split(" ", -1));
  }

  @Test
  void line_usesThePathsThatItsOperandsCameBy() throws IOException {
    assertThat(uses("getter")).containsExactly("entry:key:length");
    assertThat(uses("wideItem")).containsExactly("i", "this.totals[i+1]", "more");
    assertThat(uses("boxedKey")).containsExactly("id", "names[id]");
    assertThat(uses("either")).containsExactly("first", "items[]");
  }
}
