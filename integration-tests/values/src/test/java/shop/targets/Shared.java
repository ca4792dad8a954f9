package shop.targets;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import library.Library;
import library.Library.Memo;

/** One exception object for many calls. Its values are those of its first throw. */
@SuppressWarnings({"UnusedVariable", "StaticAssignmentOfThrowable"})
public final class Shared {
  private Shared() {}

  private static final RuntimeException CONSTANT = new IllegalStateException("constant");
  private static final RuntimeException STACKLESS = new RuntimeException("", null, false, false) {};
  private static final ExecutorService POOL = Executors.newSingleThreadExecutor(Library::daemon);
  private static Fail cached;

  private static int load(String user) {
    // > user="logged first"
    // > user="first call"
    // > user="first get"
    // > 9 times: user="swallowed"
    return Fail.now();
  }

  // >> 2 times: missing: it was not thrown where it was made
  // >> 2 times: missing: it has no stack trace
  public static void constantAndStackless() {
    for (String user : new String[] {"a", "b"}) {
      Library.logging(() -> refuse(user, true));
      Library.logging(() -> refuse(user, false));
    }
  }

  private static void refuse(String user, boolean withStack) {
    throw withStack ? CONSTANT : STACKLESS;
  }

  public static void cachedAndThrownByALaterCall() {
    cached = null;
    for (int call = 0; call < 2; call++) {
      Library.logging(Shared::throwsTheSecondTime);
    }
  }

  private static void throwsTheSecondTime() {
    if (cached == null) {
      try {
        load("swallowed");
      } catch (Fail e) {
        cached = e;
      }
      return;
    }
    throw cached;
  }

  public static void cachedAndWrappedByALaterCall() {
    cached = null;
    for (int call = 0; call < 2; call++) {
      try {
        // > call=1
        wrapsTheSecondTime(call);
      } catch (IllegalStateException e) {
        Library.log(e);
      }
    }
  }

  private static void wrapsTheSecondTime(int request) {
    if (cached != null) {
      // > request=1
      throw new IllegalStateException(cached);
    }
    try {
      // > request=0
      load("swallowed");
    } catch (Fail e) {
      cached = e;
    }
  }

  // >> thrown earlier, and again since
  public static void memoizedInALoopBehindAHandler() {
    Memo memo = new Memo(() -> load("swallowed"));
    try {
      System.out.println("unrelated");
    } catch (IllegalStateException e) {
      return;
    }
    for (int i = 0; i < 2; i++) {
      try {
        // > memo=Memo i=0
        memo.run();
      } catch (Fail e) {
        if (i == 1) {
          Library.log(e);
        }
      }
    }
  }

  // >> thrown earlier, and logged before
  public static void memoizedAndLoggedByTheLibrary() {
    Memo memo = new Memo(() -> load("logged first"));
    for (int i = 0; i < 2; i++) {
      memo.runAndLog();
    }
  }

  public static void memoizedAndLoggedElsewhereOnTheThread() {
    Memo memo = new Memo(() -> load("swallowed"));
    memo.load();
    memo.runAndLog();
  }

  public static void memoizedAndLoggedInALaterTask() throws Exception {
    Memo memo = new Memo(() -> load("swallowed"));
    Library.on(POOL, memo::load);
    Library.on(POOL, memo::runAndLog);
  }

  // >> thrown on another thread
  public static void memoizedAndLoggedOnAnotherThread() throws Exception {
    Memo memo = new Memo(() -> load("swallowed"));
    Library.on(POOL, memo::load);
    memo.runAndLog();
  }

  // >> thrown on another thread

  public static void memoizedAndThrownOnAnotherThread() throws Exception {
    Memo memo = new Memo(() -> load("swallowed"));
    Library.on(POOL, memo::load);
    // > memo=Memo
    memo.run();
  }

  // >> thrown earlier, and logged before
  public static void memoizedAndThrownTwice() {
    Memo memo = new Memo(() -> load("first call"));
    for (int i = 0; i < 2; i++) {
      try {
        // > memo=Memo i=0
        memo.run();
      } catch (Fail e) {
        Library.log(e);
      }
    }
  }

  // >> 2 times: thrown on another thread
  // >> thrown earlier, and logged before
  public static void futureThatIsAskedAgain() throws InterruptedException {
    askTwice(POOL.submit(() -> load("first get")), true);
    askTwice(POOL.submit(() -> load("swallowed")), false);
  }

  private static void askTwice(Future<?> future, boolean logsFirst) throws InterruptedException {
    ask(future, logsFirst);
    ask(future, true);
  }

  private static void ask(Future<?> future, boolean logs) throws InterruptedException {
    try {
      // > 3 times: future=FutureTask logs=true
      future.get();
    } catch (ExecutionException e) {
      if (logs) {
        Library.log(e);
      }
    }
  }

  private static void refuseAtOnce(String user) {
    // > user="a"
    throw Lazy.FAILURE;
  }

  private static final class Lazy {
    static final RuntimeException FAILURE = new IllegalStateException("lazy");
  }

  // >> thrown earlier, and logged before
  public static void constantThatIsMadeByItsFirstThrow() {
    Library.logging(Library.with("a", Shared::refuseAtOnce));
    Library.logging(Library.with("b", Shared::refuseAtOnce));
  }

  // >> thrown on another thread
  public static void futureThatIsJoinedAgain() {
    CompletableFuture<?> future = CompletableFuture.supplyAsync(() -> load("swallowed"), POOL);
    try {
      // > future=CompletableFuture
      future.join();
    } catch (RuntimeException e) {
      System.out.println("swallowed");
    }
    future.join();
  }
}
