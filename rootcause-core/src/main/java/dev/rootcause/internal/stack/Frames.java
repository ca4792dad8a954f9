package dev.rootcause.internal.stack;

import dev.rootcause.Report;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the user's line on the stack, and formats frames. */
public final class Frames {
  private static final StackWalker WALKER = StackWalker.getInstance();

  /** Fetches few frames at a time, and leaves reflection to us: the JDK's test for it is slow. */
  private static final StackWalker NEAR =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_REFLECT_FRAMES),
          4);

  /** The classes that stand between a user's call and the capture of a stack. */
  private static final Set<String> OURS =
      Set.of(
          "dev.rootcause.Contexts",
          "dev.rootcause.Hooks",
          "dev.rootcause.Hooks$Builder",
          "dev.rootcause.Report",
          "dev.rootcause.ReportCollection",
          "dev.rootcause.Reports",
          "dev.rootcause.StackTrace",
          "dev.rootcause.internal.stack.Frames");

  private Frames() {}

  /** The line that called into the library, as a stack of one frame. */
  public static StackTraceElement[] creator() {
    return NEAR.walk(stream -> new FirstOfUser().in(stream));
  }

  /** A class and not a stream pipeline, because every {@code context} call comes here. */
  private static final class FirstOfUser implements Consumer<StackFrame> {
    private @Nullable StackFrame found;

    StackTraceElement[] in(Stream<StackFrame> stream) {
      Spliterator<StackFrame> frames = stream.spliterator();
      while (found == null) {
        if (!frames.tryAdvance(this)) {
          return new StackTraceElement[0];
        }
      }
      return new StackTraceElement[] {found.toStackTraceElement()};
    }

    @Override
    public void accept(StackFrame frame) {
      Class<?> type = frame.getDeclaringClass();
      boolean skip =
          type == Frames.class
              || type == Report.class
              || isOurs(frame)
              || isReportConstructor(frame)
              || (type.getClassLoader() == null && type.getPackageName().endsWith(".reflect"));
      found = skip ? null : frame;
    }
  }

  /** Gives {@code reader} the stack from the line that called into the library, resolved lazily. */
  public static <T> T walk(Function<Stream<StackTraceElement>, T> reader) {
    return WALKER.walk(
        frames ->
            reader.apply(frames.dropWhile(Frames::isOurs).map(StackFrame::toStackTraceElement)));
  }

  /**
   * Whether a report's {@code getMessage()} was called by a copy of this library, which says itself
   * when it has shown a report.
   */
  public static boolean isLibraryReading() {
    return NEAR.walk(
        frames ->
            frames
                .skip(1)
                .map(StackFrame::getDeclaringClass)
                .filter(type -> type != Throwable.class && !Report.class.isAssignableFrom(type))
                .filter(type -> !type.getName().contains("rootcause.internal.file."))
                .findFirst()
                .filter(
                    type -> type.getName().matches(".*rootcause\\.internal\\.(guard|tree)\\..*"))
                .isPresent());
  }

  /** Whether a report is being read to make another exception, as by {@code new X(report)}. */
  public static boolean isWrapperReading() {
    return NEAR.walk(
        frames ->
            frames
                .skip(1)
                .takeWhile(
                    f ->
                        f.getClassName().startsWith("java.")
                            || Report.class.isAssignableFrom(f.getDeclaringClass()))
                .takeWhile(f -> !f.getMethodName().startsWith("print"))
                .anyMatch(
                    f ->
                        f.getClassName().startsWith("java.util.concurrent.")
                            || (f.getDeclaringClass() == Throwable.class
                                && f.getMethodName().equals("<init>"))));
  }

  private static boolean isOurs(StackFrame frame) {
    return OURS.contains(frame.getClassName());
  }

  private static boolean isReportConstructor(StackFrame frame) {
    return Report.class.isAssignableFrom(frame.getDeclaringClass())
        && frame.getMethodName().equals("<init>");
  }

  public static StackTraceElement[] withoutOurs(StackTraceElement[] frames) {
    int first = 0;
    while (first < frames.length && OURS.contains(frames[first].getClassName())) {
      first++;
    }
    return Arrays.copyOfRange(frames, first, frames.length);
  }

  /** The stack from {@code top} outwards. A frame that is not in a full stack goes on top of it. */
  public static StackTraceElement[] startingAt(StackTraceElement top, StackTraceElement[] frames) {
    for (int i = 0; i < frames.length; i++) {
      if (same(top, frames[i])) {
        return Arrays.copyOfRange(frames, i, frames.length);
      }
    }
    Stream<StackTraceElement> rest = frames.length == 1 ? Stream.empty() : Stream.of(frames);
    return Stream.concat(Stream.of(top), rest).toArray(StackTraceElement[]::new);
  }

  /** Whether two frames are the same call site. */
  public static boolean same(StackTraceElement a, StackTraceElement b) {
    return a.getLineNumber() == b.getLineNumber()
        && a.getMethodName().equals(b.getMethodName())
        && a.getClassName().equals(b.getClassName());
  }

  /** The JDK's form, which IDEs link, less the module and the class loader. Not escaped. */
  public static String format(StackTraceElement frame) {
    return format(frame, new StringBuilder(128));
  }

  /** Appends to {@code text}, and returns all of it. */
  public static String format(StackTraceElement frame, StringBuilder text) {
    text.append(frame.getClassName()).append('.').append(frame.getMethodName()).append('(');
    if (frame.isNativeMethod()) {
      text.append("Native Method");
    } else if (frame.getFileName() == null) {
      text.append("Unknown Source");
    } else {
      text.append(frame.getFileName());
      if (frame.getLineNumber() >= 0) {
        text.append(':').append(frame.getLineNumber());
      }
    }
    return text.append(')').toString();
  }
}
