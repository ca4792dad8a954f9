package dev.rootcause.internal.door;

import dev.rootcause.Backtrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.render.Fingerprint;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.stack.MainClass;
import dev.rootcause.internal.text.Memo;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Whose code a frame is, and how it prints. */
public final class FrameDoor {
  private FrameDoor() {}

  public static String format(StackTraceElement frame) {
    return Frames.format(frame);
  }

  /** Whether a stack would show this frame. */
  public static boolean shows(StackTraceElement frame) {
    return Config.current().has(Backtrace.FULL) || Config.current().frameFilter().shows(frame);
  }

  /**
   * The fingerprint of exceptions that were read from text: their classes and frames, outermost
   * first.
   */
  public static String fingerprint(List<String> types, List<List<StackTraceElement>> frames) {
    List<Fingerprint.Link> chain =
        IntStream.range(0, types.size())
            .mapToObj(i -> new Fingerprint.Link(types.get(i), frames.get(i)))
            .toList();
    return Fingerprint.compute(chain, null, Config.current().frameFilter());
  }

  /** Empty if they are not known. */
  public static List<String> applicationPackages() {
    return Config.current().frameFilter().applicationPackages();
  }

  /** Empty if it is not known. */
  public static String mainClass() {
    return MainClass.name();
  }

  /** Whether the class is no framework's and no proxy. */
  public static boolean mayBeApplications(String type) {
    return !isGenerated(type) && (!FrameFilter.isLauncher(type) || type.startsWith("org.h2."));
  }

  /** Whether it is in the application's packages, or its organisation's. */
  public static boolean isApplications(String type) {
    return Config.current().frameFilter().isApplications(type);
  }

  /** Works as {@link FrameFilter#organisation}. */
  public static String organisationOf(StackTraceElement frame) {
    return FrameFilter.organisation(frame.getClassName());
  }

  /** Works as {@link Memo}, for questions about the names of classes. */
  public static <V> Function<String, V> remembered(Function<String, V> function) {
    return new Memo<>(function);
  }

  public static boolean isGenerated(String type) {
    return FrameFilter.isGenerated(type);
  }
}
