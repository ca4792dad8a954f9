package shop.targets;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import library.Library;

@SuppressWarnings({"UnusedVariable"})
public final class Handlers {
  private Handlers() {}

  private static void fail(int n) {
    // > 12 times: n=1
    Fail.now();
  }

  public static void catchingFrame() {
    try {
      String inside = "try";
      // > inside="try"
      fail(1);
    } catch (Fail e) {
      String later = "catch";
      Library.log(e);
    }
  }

  public static void resources() throws IOException {
    try (StringReader first = new StringReader("");
        StringReader second = new StringReader("")) {
      // > first=StringReader second=StringReader
      fail(1);
    }
  }

  public static void suppressed() throws Exception {
    try (AutoCloseable unused = () -> close("file")) {
      int step = 2;
      // > step=2
      fail(1);
    }
  }

  private static void close(String name) {
    // > name="file"
    Fail.now();
  }

  public static void monitors() {
    Object lock = new Object();
    try {
      synchronized (lock) {
        synchronized (Handlers.class) {
          int held = 2;
          // > lock=Object held=2
          fail(1);
        }
      }
    } finally {
      System.out.println(Thread.holdsLock(lock) || Thread.holdsLock(Handlers.class));
    }
  }

  public static void logAndRethrow() {
    String outer = "second entry";
    // > outer="second entry"
    logAndRethrow("both");
  }

  private static void logAndRethrow(String entries) {
    try {
      // >> thrown earlier, and logged before
      // > entries="both"
      fail(1);
    } catch (Fail e) {
      Library.log(e);
      throw e;
    }
  }

  public static void logAndWrap() {
    int id = 3;
    try {
      // >> thrown earlier, and logged before
      // > id=3
      fail(1);
    } catch (Fail e) {
      Library.log(e);
      // > id=3
      throw new IllegalStateException(e);
    }
  }

  public static void retriesThatCountDown() {
    retry(3);
  }

  private static void retry(int left) {
    while (true) {
      try {
        // > left=1
        fail(1);
      } catch (Fail e) {
        if (--left == 0) {
          throw e;
        }
      }
    }
  }

  public static void retriesThatThrowTheLast() {
    Fail last = null;
    for (int attempt = 0; ; attempt++) {
      if (attempt == 2) {
        throw last;
      }
      try {
        // > attempt=1
        fail(1);
      } catch (Fail e) {
        last = e;
      }
    }
  }

  public static void unwrap() {
    int outer = 1;
    // > outer=1
    unwrap("middle");
  }

  private static void unwrap(String place) {
    try {
      // > place="middle"
      wrap(4);
    } catch (IllegalStateException e) {
      throw (Fail) e.getCause();
    }
  }

  private static void wrap(int id) {
    try {
      // > id=4
      fail(1);
    } catch (Fail e) {
      throw new IllegalStateException(e);
    }
  }

  public static void helperThatThrowsItsArgument() {
    int id = 5;
    try {
      // > id=5
      fail(1);
    } catch (Fail e) {
      propagate(e, "helper");
    }
  }

  private static void propagate(RuntimeException e, String note) {
    throw e;
  }

  public static void helperThatMakesIt() {
    int id = 6;
    // > id=6
    throw make("made");
  }

  private static RuntimeException make(String message) {
    return new IllegalStateException(message);
  }

  public static void loggedAfterTheLoop() {
    List<Fail> failures = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      try {
        // > failures=[] i=0
        // > failures=[Fail] i=1
        fail(1);
      } catch (Fail e) {
        failures.add(e);
      }
    }
    failures.forEach(Library::log);
  }
}
