package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.code.Loaders;
import dev.rootcause.agent.internal.weave.FrameLayout;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.security.CodeSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads class files for the layouts of frames, once for each place. */
final class Layouts {
  private static final int MAX_IN_A_CLASS = 256;
  private static final Pattern REMOTE = Pattern.compile("(?i)\\b(https?|ftp):");

  private static final ClassValue<Map<String, Optional<FrameLayout>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<String, Optional<FrameLayout>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Layouts() {}

  /** Null if the class has no file that can be read, or the frame is not to be found in it. */
  static @Nullable FrameLayout of(Class<?> type, StackTraceElement frame, int offset, int slots) {
    if (frame.isNativeMethod() || Authorship.of(type) == Authorship.TOOL) {
      return null;
    }
    Map<String, Optional<FrameLayout>> known = KNOWN.get(type);
    String place = frame.getMethodName() + " " + frame.getLineNumber() + " " + offset + " " + slots;
    Optional<FrameLayout> layout = known.get(place);
    if (layout == null) {
      layout = Optional.ofNullable(read(type, frame, offset, slots));
      if (known.size() >= MAX_IN_A_CLASS) {
        known.clear();
      }
      known.put(place, layout);
    }
    return layout.orElse(null);
  }

  private static @Nullable FrameLayout read(
      Class<?> type, StackTraceElement frame, int offset, int slots) {
    String name = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = isItsOwnFile(type, name) ? type.getResourceAsStream(name) : null) {
      return in == null ? null : FrameLayout.of(in.readAllBytes(), frame, offset, slots);
    } catch (IOException | RuntimeException | LinkageError unreadableOrTooNew) {
      return null;
    }
  }

  /**
   * A loader may find its parent's version of the class first. And a failure waits for no network.
   */
  private static boolean isItsOwnFile(Class<?> type, String name) {
    if (Authorship.of(type) == Authorship.JDK || type.getClassLoader() == null) {
      return true;
    }
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL home = source == null ? null : source.getLocation();
    if (home == null
        || REMOTE.matcher(home.getProtocol() + ":" + home.getPath()).find()
        || !Loaders.isRunning(type.getClassLoader())) {
      return false;
    }
    URL file = type.getResource(name);
    return file != null && file.getPath().contains(lastNameIn(home.getPath()));
  }

  /** Loaders spell the rest of a path in many ways. */
  private static String lastNameIn(String path) {
    String[] names = path.split("[/!]+", 0);
    return names.length == 0 ? "" : names[names.length - 1];
  }
}
