package dev.rootcause.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads exceptions whose accessors may throw, recurse or return null. */
public final class Throwables {
  /** How many exceptions one walk visits. A {@code getCause} can invent new ones without end. */
  public static final int MAX_VISITS = 250_000;

  private Throwables() {}

  public static @Nullable Throwable cause(Throwable throwable) {
    try {
      return throwable.getCause();
    } catch (Throwable e) {
      return null;
    }
  }

  /** The cause, then the suppressed exceptions without the log carrier. */
  public static List<Throwable> children(Throwable throwable) {
    return children(throwable, cause(throwable));
  }

  public static List<Throwable> children(Throwable throwable, @Nullable Throwable cause) {
    Throwable[] suppressed = throwable.getSuppressed();
    List<Throwable> children = new ArrayList<>(suppressed.length + 1);
    if (cause != null) {
      children.add(cause);
    }
    for (Throwable next : suppressed) {
      if (!ReportAccess.isCarrier(next)) {
        children.add(next);
      }
    }
    return children;
  }

  public static @Nullable String message(Throwable throwable) {
    try {
      return throwable.getLocalizedMessage();
    } catch (Throwable e) {
      return failed("getMessage()", e);
    }
  }

  public static List<StackTraceElement> frames(Throwable throwable) {
    try {
      StackTraceElement[] frames = throwable.getStackTrace();
      List<StackTraceElement> present = new ArrayList<>(frames.length);
      for (StackTraceElement frame : frames) {
        if (frame != null) {
          present.add(frame);
        }
      }
      return Collections.unmodifiableList(present);
    } catch (Throwable e) {
      return List.of();
    }
  }

  /** The text that stands for what user code failed to give. It calls nothing on {@code e}. */
  public static String failed(String what, Throwable e) {
    keepInterrupt(e);
    return "<" + what + " threw " + e.getClass().getName() + ">";
  }

  /** To be called for any exception that is swallowed. */
  public static void keepInterrupt(@Nullable Throwable swallowed) {
    if (swallowed instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  public static Set<Throwable> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(8));
  }

  /** The exception and its causes, outermost first. A cycle ends at the limit. */
  public static List<Throwable> causes(Throwable top, int most) {
    List<Throwable> chain = new ArrayList<>(4);
    for (Throwable next = top; next != null && chain.size() < most; next = cause(next)) {
      chain.add(next);
    }
    return chain;
  }

  /** Constants are made in a class initializer, and the JVM's own reused ones have no stack. */
  public static boolean looksPreallocated(Throwable throwable) {
    List<StackTraceElement> frames = frames(throwable);
    return frames.isEmpty() || frames.stream().anyMatch(f -> f.getMethodName().equals("<clinit>"));
  }
}
