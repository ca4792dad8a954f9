package dev.rootcause.agent.internal.code;

import dev.rootcause.internal.door.FrameDoor;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The code that belongs with the main class. Which frames print is decided elsewhere, so this
 * changes no fingerprint.
 *
 * @param root such as {@code org.apache.kafka} or {@code liquibase}, or empty if it is not known
 * @param shaded the packages beneath which the main class's jar has moved its libraries
 */
record Program(String root, Set<String> shaded) {
  static final Program UNKNOWN = new Program("", Set.of());

  /** A host of many projects, or else an organisation, or else one name. */
  private static final Pattern ROOT =
      Pattern.compile(
          "((com|io)\\.git(hub|lab)\\.[^.]+\\.[^.]+|(org\\.(apache|eclipse|codehaus|springframework\\.samples)|net\\.(sf|sourceforge)|com\\.(google|googlecode)|(com|io)\\.git(hub|lab)|\\w\\w\\.(co|com|org|ac|gov))\\.[^.]+"
              + "|\\w{2,3}\\.[^.]+|[^.]+)(?=\\.)");

  private static final Pattern MOVED =
      Pattern.compile(
          "(.*?)/(?:(com|org)/[^/]+/|(?:shaded?|shadow|repackaged|relocated|thirdparty)/)");

  private static final Function<String, String> ROOTS = FrameDoor.remembered(Program::findRoot);

  static Program of(String mainClass) {
    String root = rootOf(mainClass);
    return root.isEmpty() || !FrameDoor.mayBeApplications(mainClass)
        ? UNKNOWN
        : new Program(root, shadedBeside(mainClass, root));
  }

  static String rootOf(String type) {
    return ROOTS.apply(ApplicationCode.packageOf(type));
  }

  private static String findRoot(String packageName) {
    Matcher root = ROOT.matcher(packageName + ".");
    return root.lookingAt() ? root.group() : "";
  }

  /** A program in {@code kafka} has more in {@code org.apache.kafka}. */
  boolean includes(String type) {
    return !root.isEmpty()
        && (ApplicationCode.encloses(root, type)
            || (root.indexOf('.') < 0
                && type.contains("." + root + ".")
                && rootOf(type).endsWith("." + root)
                && FrameDoor.mayBeApplications(type)));
  }

  boolean isShaded(String type) {
    for (String start : shaded) {
      if (type.startsWith(start) && type.indexOf('.', start.length()) > 0) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> shadedBeside(String mainClass, String root) {
    try {
      URL main = ClassLoader.getSystemResource(mainClass.replace('.', '/') + ".class");
      return main == null || !main.getProtocol().equals("jar")
          ? Set.of()
          : shadedIn(
              new File(new URI(main.getPath().substring(0, main.getPath().indexOf("!/")))), root);
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      // Its libraries are then woven with it.
      return Set.of();
    }
  }

  /** A package that is named for it, or that has both {@code com} and {@code org} beneath it. */
  static Set<String> shadedIn(File file, String root) throws IOException {
    Set<String> shaded = new HashSet<>();
    Map<String, String> seen = new HashMap<>();
    String start = root.replace('.', '/') + "/";
    try (ZipFile jar = new ZipFile(file)) {
      Set<String> folders = new HashSet<>();
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.startsWith(start)) {
          folders.add(name.substring(0, name.lastIndexOf('/') + 1));
        }
      }
      for (String folder : folders) {
        Matcher moved = MOVED.matcher(folder);
        if (!moved.lookingAt()) {
          continue;
        }
        if (moved.group(2) == null) {
          shaded.add(moved.group().replace('/', '.'));
        } else if (!seen.computeIfAbsent(moved.group(1), any -> moved.group(2))
            .equals(moved.group(2))) {
          shaded.add(moved.group(1).replace('/', '.') + ".");
        }
      }
    }
    return shaded;
  }
}
