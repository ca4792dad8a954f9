package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.Mocks;
import dev.rootcause.agent.internal.libraries.Libraries;
import dev.rootcause.agent.internal.values.RecordedValues;
import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.PendingEntries;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A test runner is one more logger. It prints late, and perhaps on another thread, so from the
 * moment that a test has failed its exception shows the block to whoever is not a test.
 */
public final class TestRunners implements WovenLogger {
  /** One of these loads before any test runs. */
  public static final List<String> CLASSES =
      List.of(
          "org.junit.platform.engine.TestEngine",
          "org.junit.runner.notification.RunNotifier",
          "org.testng.TestNG");

  private static final int MAX_EXCEPTIONS = 256;

  /** Keeps these apart from the entries of loggers, which may be known by the same exception. */
  private static final long OF_A_TEST = -1;

  private static final Pattern ASSERTIONS =
      Pattern.compile(
          "org\\.(assertj|hamcrest|mockito|opentest4j)\\.|com\\.google\\.common\\.truth\\.|dev\\.rootcause\\.");

  private static volatile boolean anyHasFailed;

  /**
   * What is known of each exception of a failure.
   *
   * @param passesOn whether the JUnit Platform has yet to hear of it from an older framework
   */
  private record Failed(
      LoggedFailure failure,
      Reference<Throwable> root,
      @Nullable Throwable block,
      AtomicBoolean passesOn) {}

  @Override
  public List<Join> joins() {
    return List.of(
        Join.returning(
            "org.junit.platform.engine.TestExecutionResult",
            "getThrowable\\(",
            (thrown, result) -> {
              if (((Optional<?>) thrown).orElse(null) instanceof Throwable exception
                  && call(result, "getStatus").toString().equals("FAILED")) {
                fail(result, exception, true);
              }
              return thrown;
            }),
        Join.around(
            "org.junit.runner.notification.RunNotifier",
            "fireTestFailure\\(L[^;]*Failure;\\)",
            0,
            (notifier, failure) -> fail(failure, (Throwable) call(failure, "getException"), false),
            null),
        Join.returning(
            "org.testng.internal.TestResult",
            "getThrowable\\(",
            (thrown, result) -> {
              if (thrown != null && call(result, "getStatus").equals(2)) {
                fail(result, (Throwable) thrown, false);
              }
              return thrown;
            }),
        Join.returning(
                "org.mockito.internal.MockitoCore", "mock\\(", (mock, core) -> Mocks.add(mock))
            .optional(),
        Join.returning(
                "org.mockito.internal.MockitoCore",
                "mockStatic\\(",
                (mock, core) -> Mocks.addStatic(mock))
            .optional());
  }

  private static Object call(Object target, String getter) {
    try {
      return target.getClass().getMethod(getter).invoke(target);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void fail(Object result, Throwable exception, boolean isPlatforms) {
    if (!LoggedFailure.isWanted()
        || PendingEntries.get(result, OF_A_TEST, 0, Boolean.class) != null) {
      return;
    }
    PendingEntries.put(result, OF_A_TEST, 0, true);
    Failed known = PendingEntries.get(exception, OF_A_TEST, 0, Failed.class);
    if (isPlatforms && known != null && known.passesOn.getAndSet(false)) {
      return;
    }
    Libraries.Captured captured =
        RecordedValues.withRepeats(() -> Capture.exception(exception, true));
    captured.done().run();
    LoggedFailure failure = captured.failure();
    Failed failed =
        new Failed(
            failure,
            new WeakReference<>(LoggedFailure.rootCause(exception)),
            failure.block(),
            new AtomicBoolean(!isPlatforms));
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Throwable> due = new ArrayDeque<>(List.of(exception));
    for (Throwable next; (next = due.poll()) != null && seen.size() < MAX_EXCEPTIONS; ) {
      if (seen.add(next)) {
        Collections.addAll(due, next.getSuppressed());
        Optional.ofNullable(next.getCause()).ifPresent(due::add);
      }
    }
    seen.forEach(member -> PendingEntries.put(member, OF_A_TEST, 0, failed));
    anyHasFailed = true;
  }

  /** What {@code getSuppressed()} is to return outside any logging call. */
  static Object suppressedOf(Object own, Object exception) {
    Failed failed = anyHasFailed ? PendingEntries.get(exception, OF_A_TEST, 0, Failed.class) : null;
    return failed == null || !isRunnerAsking()
        ? own
        : Calls.with(
            (Throwable[]) own,
            failed.failure,
            failed.root.refersTo((Throwable) exception) ? failed.block : null);
  }

  /** A later test may look at the same exception, and so may we. */
  private static boolean isRunnerAsking() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !frame.getMethodName().equals("getSuppressed"))
                    .map(StackWalker.StackFrame::getClassName)
                    .filter(type -> !type.matches("(java|jdk|sun)\\..*|dev\\.rootcause\\.Report"))
                    .findFirst()
                    .map(
                        type ->
                            !Authorship.of(type).isApplications()
                                && !ASSERTIONS.matcher(type).lookingAt())
                    .orElse(false));
  }
}
