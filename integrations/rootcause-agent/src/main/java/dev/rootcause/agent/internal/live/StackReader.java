package dev.rootcause.agent.internal.live;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.weave.Site;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Notes the frames between an exception and the first woven one. This runs inside the exception's
 * constructor, on a thread that may hold a class loader's lock. So it reads no class file, loads no
 * class and waits for no other thread.
 */
public final class StackReader {
  /** More are noted than will print: a frame further out may hold the name of a secret. */
  private static final int INNERMOST = 24;

  static final int OUTERMOST = 3;

  /** Each frame takes microseconds to walk, and far longer while it is interpreted. */
  private static final int NEAR = 32;

  private final LiveFrames live;

  /** Throws if this JVM lacks the private API, or gives other values than a known frame has. */
  public StackReader() throws ReflectiveOperationException {
    live = new LiveFrames();
    if (!readsItself(-7, 1L << 40, 0.5f, -0.25, 'c', true, "text")) {
      throw new UnsupportedOperationException("a known frame read wrongly");
    }
  }

  private boolean readsItself(int a, long b, float c, double d, char e, boolean f, String g) {
    List<Class<?>> classes = RawStack.classes(new Throwable());
    Slots slots =
        live.walk(
            frames -> {
              StackFrame frame = frames.next();
              while (!frame.getMethodName().equals("readsItself")) {
                frame = frames.next();
              }
              return new Slots(live, frame).held();
            });
    List<Object> expected = List.of(a, b, c, d, e, f, g);
    Type[] types = Type.getArgumentTypes("(IJFDCZLjava/lang/String;)Z");
    boolean agrees = classes.size() > 1 && classes.get(0) == StackReader.class;
    for (int i = 0, slot = 1; i < types.length; slot += types[i++].getSize()) {
      agrees &= Objects.equals(expected.get(i), slots.read(slot, types[i], false));
    }
    return agrees;
  }

  /** Whether it is being made in a library or the JDK, and its variables could say something. */
  public static boolean isWorthReading(Throwable exception) {
    Class<?> innermost = isRoutine(exception) ? null : RawStack.innermostClass(exception);
    return innermost != null && Authorship.of(innermost).isReadFromTheStack();
  }

  /** Class loading and reflection make these by the thousand, and their messages say it all. */
  public static boolean isRoutine(Throwable exception) {
    return exception instanceof ReflectiveOperationException
        || exception instanceof LinkageError
        || exception instanceof VirtualMachineError
        || exception.getClass() == Throwable.class;
  }

  /** To be called from the stub of a frame that catches an exception. See {@link Callers}. */
  public boolean callersHoldASecretsName(Site catcher) {
    return Callers.holdASecretsName(live, catcher);
  }

  /** To be called from its {@code fillInStackTrace}. Null if the stack is not the exception's. */
  public @Nullable NotedStack read(Throwable exception, boolean walksFar) {
    List<Class<?>> classes = RawStack.classes(exception);
    int end = 0;
    while (end < classes.size() && !isBoundary(classes.get(end))) {
      end++;
    }
    int boundary = end;
    return live.<@Nullable NotedStack>walk(
        frames -> read(frames, exception, classes, boundary, walksFar));
  }

  /**
   * A servlet is where a request's work begins. The filters outside it check credentials in every
   * request, but pass none on as arguments.
   */
  private static boolean isBoundary(Class<?> type) {
    return Authorship.of(type).isWoven() || type.getName().endsWith(".servlet.http.HttpServlet");
  }

  private @Nullable NotedStack read(
      Iterator<StackFrame> frames,
      Throwable exception,
      List<Class<?>> classes,
      int end,
      boolean walksFar) {
    boolean reachesCaller =
        (walksFar || end <= NEAR)
            && end < classes.size()
            && Authorship.of(classes.get(end)).isWoven();
    NotedStack.Frame[] noted = new NotedStack.Frame[reachesCaller ? end : Math.min(end, INNERMOST)];
    StackFrame frame = firstOfItsTrace(frames, exception);
    for (int i = 0; i < noted.length; i++) {
      frame = i == 0 ? frame : frames.next();
      if (frame.getDeclaringClass() != classes.get(i)) {
        return null;
      }
      boolean mayPrint =
          (i < INNERMOST || (reachesCaller && i >= end - OUTERMOST))
              && Authorship.of(classes.get(i)).isReadFromTheStack();
      noted[i] =
          new NotedStack.Frame(
              frame.getByteCodeIndex(),
              live.slotsOf(frame).length,
              mayPrint ? new Slots(live, frame) : null);
    }
    return new NotedStack(List.of(noted), end, RawStack.hash(exception));
  }

  /** Skips our own frames, and then those that the JVM leaves out of a stack trace. */
  private static StackFrame firstOfItsTrace(Iterator<StackFrame> frames, Throwable exception) {
    StackFrame frame = frames.next();
    while (frame.getDeclaringClass() != Throwable.class) {
      frame = frames.next();
    }
    for (String method : List.of("fillInStackTrace", "<init>")) {
      while (frame.getDeclaringClass().isInstance(exception)
          && frame.getMethodName().equals(method)) {
        frame = frames.next();
      }
    }
    return frame;
  }
}
