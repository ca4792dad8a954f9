package dev.rootcause.agent.internal.values;

import dev.rootcause.internal.door.FrameDoor;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Decides which classes are woven. Their objects are also the ones that open. */
public final class ApplicationCode {
  private static final int MAX_PACKAGES = 16_384;

  /** The packages that are the application's by where their classes came from. */
  private static final Set<String> FOUND = ConcurrentHashMap.newKeySet();

  private static volatile List<String> libraries = List.of();

  private ApplicationCode() {}

  /** Takes the names in {@code rootcause.value-packages}. */
  public static void add(List<String> packages) {
    libraries = List.copyOf(packages);
  }

  /** Adds the packages of a Quarkus application, and returns whether this process is one. */
  public static boolean addQuarkus() {
    Set<String> packages = QuarkusPackages.read();
    FOUND.addAll(packages);
    return !packages.isEmpty();
  }

  /** To be asked as the class loads. */
  public static boolean includes(String type, @Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    // A class with no file was generated.
    String from =
        source == null || source.getLocation() == null ? "" : source.getLocation().getPath();
    boolean own =
        from.contains("-INF/classes")
            || (from.endsWith("/")
                && !from.contains("!/")
                && FrameDoor.applicationPackages().isEmpty());
    if (own && FOUND.size() < MAX_PACKAGES && FrameDoor.mayBeApplications(type)) {
      FOUND.add(packageOf(type));
    }
    return includes(type);
  }

  public static boolean includes(String type) {
    for (String library : libraries) {
      if (type.startsWith(library)
          && (type.length() == library.length()
              || ".$".indexOf(type.charAt(library.length())) >= 0)) {
        return !FrameDoor.isGenerated(type) && !type.startsWith("java.");
      }
    }
    boolean found = type.indexOf('.') < 0 || FOUND.contains(packageOf(type));
    return found ? !FrameDoor.isGenerated(type) : FrameDoor.isApplications(type);
  }

  private static String packageOf(String type) {
    return type.substring(0, Math.max(0, type.lastIndexOf('.')));
  }
}
