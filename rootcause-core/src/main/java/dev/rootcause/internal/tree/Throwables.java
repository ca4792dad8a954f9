package dev.rootcause.internal.tree;

import dev.rootcause.Report;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads exceptions whose accessors may throw, recurse or return null. */
public final class Throwables {
  /** How many exceptions one walk visits. A {@code getCause} can invent new ones without end. */
  public static final int MAX_VISITS = 250_000;

  private static final String CHECKPOINTS =
      "reactor.core.publisher.FluxOnAssembly$OnAssemblyException";

  private static final Set<Class<?>> FAST_THROWN =
      Set.of(
          NullPointerException.class,
          ArithmeticException.class,
          ArrayIndexOutOfBoundsException.class,
          ArrayStoreException.class,
          ClassCastException.class);

  private Throwables() {}

  /** Whether the JVM may throw one such object again and again from hot code. */
  static boolean isFastThrown(Throwable stackless) {
    return FAST_THROWN.contains(stackless.getClass()) && message(stackless) == null;
  }

  public static @Nullable Throwable cause(Throwable throwable) {
    try {
      return throwable.getCause();
    } catch (Throwable e) {
      return null;
    }
  }

  /** A {@code getCause} that makes a new exception each time may do so without end. */
  static boolean inventsCauses(Throwable throwable) {
    Throwable first = cause(throwable);
    return first != cause(throwable);
  }

  /**
   * What lies beneath an exception.
   *
   * @param all its reasons for failing, then its suppressed exceptions
   * @param reasons how many of them are reasons
   * @param checkpoints the exception to which Reactor has moved its stack, which is no child
   */
  public record Children(
      List<Throwable> all, int reasons, boolean hasCarrier, @Nullable Throwable checkpoints) {}

  public static Children children(Throwable throwable) {
    List<Throwable> others = OtherCauses.of(throwable);
    // RxJava makes up a cause that only lists the real ones.
    boolean madeUp =
        !others.isEmpty()
            && throwable.getClass().getName().endsWith("exceptions.CompositeException");
    Throwable cause = madeUp ? null : cause(throwable);
    List<Throwable> all = new ArrayList<>(2);
    if (cause != null) {
      all.add(cause);
    }
    boolean hasCarrier = false;
    Throwable checkpoints = null;
    for (Throwable next : throwable.getSuppressed()) {
      if (isCarrier(next.getClass().getName())) {
        hasCarrier = true;
      } else if (checkpoints == null && next.getClass().getName().equals(CHECKPOINTS)) {
        checkpoints = next;
      } else {
        all.add(next);
      }
    }
    ReportState state = ReportAccess.stateOf(throwable);
    int reasons =
        Math.min(all.size(), Math.max(cause == null ? 0 : 1, state == null ? 0 : state.branches()));
    if (!others.isEmpty()) {
      Set<Throwable> known = identitySet();
      known.addAll(all);
      for (Throwable other : others) {
        if (known.add(other)) {
          all.add(reasons++, other);
        }
      }
    }
    return new Children(all, reasons, hasCarrier, checkpoints);
  }

  public static String text(Throwable throwable) {
    return UserCode.ask(
        throwable, () -> Objects.requireNonNullElse(throwable.toString(), ""), e -> "");
  }

  public static @Nullable String message(Throwable throwable) {
    return UserCode.ask(
        throwable, throwable::getLocalizedMessage, e -> UserCode.failed("getMessage()", e));
  }

  public static List<StackTraceElement> frames(Throwable throwable) {
    try {
      StackTraceElement[] frames = throwable.getStackTrace();
      for (StackTraceElement frame : frames) {
        if (frame == null) {
          return Stream.of(frames).filter(Objects::nonNull).toList();
        }
      }
      return List.of(frames);
    } catch (Throwable e) {
      return List.of();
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

  /** The last of the causes that a logger will meet, and meet as the same object. */
  public static Throwable rootCause(Throwable top) {
    Set<Throwable> met = identitySet();
    Throwable root = top;
    for (Throwable next; met.add(root) && (next = cause(root)) != null; root = next) {
      if (met.contains(next) || inventsCauses(root) || met.size() >= MAX_VISITS) {
        break;
      }
    }
    return root;
  }

  /** A library in another class loader has its own class, perhaps in another package. */
  public static boolean isCarrier(String className) {
    return className.endsWith("rootcause.ReportDetails")
        || className.equals("dev.rootcause.ReportDetails");
  }

  /** Constants are made in a class initializer, and the JVM's own reused ones have no stack. */
  public static boolean looksPreallocated(Throwable throwable) {
    List<StackTraceElement> frames = frames(throwable);
    return frames.isEmpty() || frames.stream().anyMatch(f -> f.getMethodName().equals("<clinit>"));
  }

  /**
   * Kotlin's coroutines, in debug mode, rethrow a copy of an exception with the original as its
   * cause. Gives the coroutine's frames if this is such a copy, or else nothing.
   */
  static List<StackTraceElement> coroutineFrames(Throwable throwable, Children children) {
    if (children.reasons() != 1
        || children.all().get(0).getClass() != throwable.getClass()
        || throwable instanceof Report) {
      return List.of();
    }
    List<StackTraceElement> frames = frames(throwable);
    for (int i = 0; i < frames.size(); i++) {
      if (frames.get(i).getClassName().equals("_COROUTINE._BOUNDARY")) {
        return Objects.equals(message(throwable), message(children.all().get(0)))
            ? frames.subList(i, frames.size())
            : List.of();
      }
    }
    return List.of();
  }
}
