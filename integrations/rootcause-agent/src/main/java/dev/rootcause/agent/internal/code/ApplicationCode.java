package dev.rootcause.agent.internal.code;

import dev.rootcause.agent.internal.weave.Sorting;
import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.GuardDoor;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides a class's {@link Authorship}, from the settings and from where classes have come. */
public final class ApplicationCode {
  private static final int MAX_PACKAGES = 16_384;
  private static final int MAX_ROOTS = 16;

  private static final Pattern TOOLS =
      Pattern.compile(
          "(dev\\.rootcause|io\\.opentelemetry\\.javaagent|junit|org\\.(junit|testng|assertj|hamcrest|opentest4j|mockito|jacoco|spockframework|apache\\.maven\\.surefire)|net\\.(jqwik|bytebuddy)"
              + "|io\\.(kotest|mockk)|com\\.google\\.common\\.truth|(worker\\.)?org\\.gradle)\\.");

  /** Such as {@code com.acme}, for the classes that were found. Their other modules are in jars. */
  private static final Set<String> ROOTS = ConcurrentHashMap.newKeySet();

  /** Those of the JDK's modules. Others under {@code javax} or {@code com.sun} are libraries'. */
  private static final Set<String> JDK = new HashSet<>();

  static {
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        JDK.addAll(module.getPackages());
      }
    }
  }

  /** The packages that are the application's by where their classes came from. */
  private static final Set<String> FOUND = ConcurrentHashMap.newKeySet();

  /** The packages of the main class's jar, and of class folders. */
  private static final Set<String> AT_HOME = ConcurrentHashMap.newKeySet();

  private static final String MAIN_CLASS = FrameDoor.mainClass();
  private static volatile String mainJar = "";

  /** The longest name first, so that the most exact one decides. */
  private static volatile List<String> chosen = List.of();

  private static volatile Program program = Program.UNKNOWN;

  private static final Function<String, String> PACKAGES =
      FrameDoor.remembered(type -> type.substring(0, Math.max(0, type.lastIndexOf('.'))));

  /** By package. */
  private static final Function<String, Boolean> IS_TOOLS =
      FrameDoor.remembered(name -> TOOLS.matcher(name + ".").lookingAt());

  private ApplicationCode() {}

  /** Adds what belongs with the main class, and returns its name; or else nothing. */
  public static String addProgram() {
    program = Program.of(MAIN_CLASS);
    return program.root();
  }

  /** Whether the main class is a build tool's or a test runner's. */
  public static boolean runsTests() {
    return TOOLS.matcher(MAIN_CLASS).lookingAt();
  }

  /** Takes the names in {@code rootcause.value-packages}, and returns those that have an effect. */
  public static List<String> add(List<String> given) {
    List<String> packages = new ArrayList<>();
    for (String name : given) {
      if (name.matches("(java|jdk|sun)(\\..*)?")
          || JDK.contains(name)
          || JDK.contains(packageOf(name))) {
        GuardDoor.warnOnce(
            name,
            "rootcause.value-packages: " + name + " is the JDK's, which cannot be woven.",
            null);
      } else {
        packages.add(name);
      }
    }
    chosen = Sorting.byRank(packages, name -> -name.replaceFirst("^[^-]", "+$0").length());
    return packages;
  }

  /** Adds the packages of a Quarkus application, and returns whether this process is one. */
  public static boolean addQuarkus() {
    Set<String> packages = QuarkusPackages.read();
    FOUND.addAll(packages);
    AT_HOME.addAll(packages);
    return !packages.isEmpty();
  }

  /** To be asked as the class loads. Returns whether it is to be woven. */
  public static boolean loads(String type, @Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    // A class with no file was generated.
    String from =
        source == null || source.getLocation() == null ? "" : source.getLocation().getPath();
    boolean isInArchive = from.contains("-INF/classes");
    boolean isInFolder = from.endsWith("/") && !from.contains("!/");
    if ((isInArchive || (isInFolder && FrameDoor.applicationPackages().isEmpty()))
        && FOUND.size() < MAX_PACKAGES
        && FrameDoor.mayBeApplications(type)) {
      FOUND.add(packageOf(type));
      if (ROOTS.size() < MAX_ROOTS && Program.rootOf(type).contains(".")) {
        ROOTS.add(Program.rootOf(type));
      }
    }
    if (type.equals(MAIN_CLASS)) {
      mainJar = from;
    }
    Authorship author = byName(type);
    // This is asked of every class that loads, and telling a generated one takes longest.
    if (!author.isWoven() || FrameDoor.isGenerated(type)) {
      return false;
    }
    if (author.isApplications()
        && AT_HOME.size() < MAX_PACKAGES
        && (isInArchive || isInFolder || (!from.isEmpty() && from.equals(mainJar)))) {
      AT_HOME.add(packageOf(type));
    }
    return true;
  }

  static Authorship decide(String type) {
    return FrameDoor.isGenerated(type) || type.startsWith("[") ? Authorship.TOOL : byName(type);
  }

  private static Authorship byName(String type) {
    String name = packageOf(type);
    if (JDK.contains(name)) {
      return Authorship.JDK;
    }
    String choice = choiceFor(type);
    if (choice != null && choice.startsWith("-")) {
      return Authorship.EXCLUDED;
    }
    boolean isTool = IS_TOOLS.apply(name);
    if (isOwn(type, isTool)) {
      // In a container, an application may have nothing but jars.
      return AT_HOME.isEmpty() || AT_HOME.contains(name) ? Authorship.HOME : Authorship.PROJECT;
    }
    if (choice != null && (!isTool || !choice.equals("*"))) {
      return Authorship.CHOSEN;
    }
    return isTool ? Authorship.TOOL : Authorship.LIBRARY;
  }

  private static boolean isOwn(String type, boolean isTool) {
    if (program.isShaded(type)) {
      return false;
    }
    boolean isOfAFoundRoot =
        !ROOTS.isEmpty()
            && ROOTS.contains(Program.rootOf(type))
            && FrameDoor.mayBeApplications(type);
    return type.indexOf('.') < 0
        || FOUND.contains(packageOf(type))
        || (!isTool && (program.includes(type) || isOfAFoundRoot))
        || FrameDoor.isApplications(type);
  }

  private static @Nullable String choiceFor(String type) {
    List<String> all = chosen;
    for (int i = 0; i < all.size(); i++) {
      String choice = all.get(i);
      String name = choice.startsWith("-") ? choice.substring(1) : choice;
      if (name.equals("*") || encloses(name, type)) {
        return choice;
      }
    }
    return null;
  }

  /** Whether the name is the class's own, or that of a package or class around it. */
  public static boolean encloses(String name, String type) {
    return type.startsWith(name)
        && (type.length() == name.length() || ".$".indexOf(type.charAt(name.length())) >= 0);
  }

  public static String packageOf(String type) {
    return PACKAGES.apply(type);
  }
}
