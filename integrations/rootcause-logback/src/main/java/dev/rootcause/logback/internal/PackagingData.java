package dev.rootcause.logback.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ClassPackagingData;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.rootcause.internal.door.LoggedFailure;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes over Logback's packaging data, the jar name after each frame, which Spring Boot turns on.
 * Logback loads each frame's class again for every entry, and that is a sixth of the cost of a
 * failing request. Here its answers are remembered, and for the tree it is not asked at all.
 */
@SuppressWarnings("deprecation") // Logback may drop the feature, and then there is nothing to do.
final class PackagingData {
  private static final int MAX_CLASSES = 4_096;

  private static final boolean EXISTS =
      LoggerContext.class.getResource("spi/ClassPackagingData.class") != null;

  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  /** Whether the context's switch is off because of us. */
  private volatile boolean taken;

  /** It holds for the context class loader that Logback asked. */
  private static final class Answer extends WeakReference<@Nullable ClassLoader> {
    final ClassPackagingData data;

    Answer(@Nullable ClassLoader loader, ClassPackagingData data) {
      super(loader);
      this.data = data;
    }
  }

  /** To be called before an event with an exception is made. */
  void follow(LoggerContext context) {
    if (EXISTS && (taken || context.isPackagingDataEnabled())) {
      take(
          context,
          Installation.isIn(context) && !LoggedFailure.isOff() && ProxyField.isReachable());
    }
  }

  void giveBack(LoggerContext context) {
    take(context, false);
  }

  private void take(LoggerContext context, boolean take) {
    if (take ? context.isPackagingDataEnabled() : taken) {
      synchronized (this) {
        taken = take;
        context.setPackagingDataEnabled(!take);
      }
    }
  }

  /** Gives the frames what Logback would have. To be called on the logging thread. */
  void addTo(ThrowableProxy proxy) {
    List<StackTraceElementProxy> frames = taken ? framesOf(proxy) : List.of();
    if (frames.isEmpty() || isIn(frames)) {
      return;
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    ClassPackagingData[] known = new ClassPackagingData[frames.size()];
    for (int i = 0; i < known.length; i++) {
      Answer answer = answers.get(frames.get(i).getStackTraceElement().getClassName());
      if (answer == null || !answer.refersTo(loader)) {
        proxy.calculatePackagingData();
        learn(frames, loader);
        return;
      }
      known[i] = answer.data;
    }
    for (int i = 0; i < known.length; i++) {
      frames.get(i).setClassPackagingData(known[i]);
    }
  }

  private void learn(List<StackTraceElementProxy> frames, @Nullable ClassLoader loader) {
    if (answers.size() > MAX_CLASSES) {
      answers.clear();
    }
    for (StackTraceElementProxy frame : frames) {
      ClassPackagingData data = frame.getClassPackagingData();
      if (data != null) {
        answers.put(frame.getStackTraceElement().getClassName(), new Answer(loader, data));
      }
    }
  }

  /** Logback throws if a frame is given its data twice. */
  static boolean isIn(IThrowableProxy proxy) {
    return isIn(framesOf(proxy));
  }

  private static boolean isIn(List<StackTraceElementProxy> frames) {
    return !frames.isEmpty() && frames.get(0).getClassPackagingData() != null;
  }

  /** Those that Logback covers: of each cause, and of what it has suppressed itself. */
  private static List<StackTraceElementProxy> framesOf(IThrowableProxy proxy) {
    List<StackTraceElementProxy> frames = new ArrayList<>();
    for (IThrowableProxy next = proxy; next != null; next = next.getCause()) {
      frames.addAll(Arrays.asList(next.getStackTraceElementProxyArray()));
      for (IThrowableProxy suppressed :
          Objects.requireNonNullElse(next.getSuppressed(), new IThrowableProxy[0])) {
        frames.addAll(Arrays.asList(suppressed.getStackTraceElementProxyArray()));
      }
    }
    return frames;
  }
}
