package shop.caught;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Each public method catches what the test then expects an entry to list. */
@SuppressWarnings({
  "UnusedVariable",
  "DoNotCallSuggester",
  "StaticAssignmentOfThrowable",
  "Finally"
})
public final class Swallows {
  private static final RuntimeException STOP = new Stackless();

  private Swallows() {}

  private static final class Stackless extends RuntimeException {
    Stackless() {
      super("stop", null, false, false);
    }
  }

  private static final class BadKey extends RuntimeException {
    final String found = "was hunter2";

    BadKey() {
      super("bad key hunter2");
    }
  }

  private static void refuse(String reason) {
    throw new IllegalStateException("refused \"" + reason + '"');
  }

  private static void attempt(String reason) {
    try {
      refuse(reason);
    } catch (IllegalStateException e) {
      // It is tried again.
    }
  }

  public static void fiveTimes() {
    List.of("a", "b", "c", "d", "e").forEach(Swallows::attempt);
  }

  public static void manyTimes() {
    for (int i = 0; i < 100; i++) {
      attempt("x");
    }
  }

  public static void lostCause() {
    try {
      refuse("first");
    } catch (IllegalStateException e) {
      throw new IllegalArgumentException("bad settings");
    }
  }

  public static void keptCause() {
    try (AutoCloseable resource = () -> refuse("closing")) {
      refuse("first");
    } catch (Exception e) {
      throw new IllegalArgumentException("bad settings", e);
    }
  }

  public static void finallyThrows() {
    try {
      refuse("first");
    } finally {
      throw new IllegalArgumentException("rollback");
    }
  }

  public static void quotesASecret() {
    String password = "hunter2-and-more";
    try {
      refuse(password.substring(0, 3));
    } catch (IllegalStateException e) {
      // Its message has a piece of the password.
    }
  }

  public static void changesASecretsCase() {
    String password = "hunter2-and-more";
    try {
      refuse(password.toUpperCase(Locale.ROOT));
    } catch (IllegalStateException e) {
      // No variable has the very same text.
    }
  }

  public static void secretOfTheLoggedOne() {
    String password = "hunter2";
    attempt(password);
    throw new IllegalArgumentException("cannot connect");
  }

  public static void secretOfTheCaller() {
    String password = "hunter2";
    attempt(password);
  }

  public static void probe() {
    try {
      Class.forName("org.optional.Extra");
    } catch (ClassNotFoundException e) {
      // It does without.
    }
  }

  public static void decrypt() {
    try {
      throw new BadKey();
    } catch (BadKey e) {
      // No variable has the key.
    }
  }

  private static void stop() {
    throw STOP;
  }

  private static void stopAndCleanUp(Consumer<String> cleaner) {
    try {
      stop();
    } catch (IllegalArgumentException other) {
      cleaner.accept("never");
    } finally {
      cleaner.accept("always");
    }
  }

  public static void stackless() {
    stopAndCleanUp(any -> {});
  }

  public static void stacklessAfterAnotherThrow() {
    try {
      stopAndCleanUp(any -> {});
    } catch (Stackless first) {
      // The same object comes again.
    }
    stop();
  }
}
