package shop;

import java.io.IOException;
import java.util.function.Consumer;

/** The kinds of exception in the workload. */
public enum Oddity {
  NO_EXCEPTION,
  ORDINARY,
  CAUSE_AND_SUPPRESSED,
  NO_STACK,
  CYCLE,
  MESSAGE_THROWS,
  MESSAGE_THROWS_ERROR,
  MESSAGE_RECURSES,
  CAUSE_THROWS,
  CAUSE_THROWS_ERROR,
  CAUSE_RECURSES,
  STRING_THROWS,
  STRING_THROWS_ERROR,
  STRING_RECURSES,
  ODD_CAUSE;

  public boolean behaves() {
    return compareTo(CYCLE) < 0;
  }

  /** The exception tells {@code called} the name of each of its methods that is called. */
  Throwable create(Consumer<String> called) {
    if (this == NO_EXCEPTION) {
      return null;
    }
    Throwable failure = new Odd(this, called);
    switch (this) {
      case CAUSE_AND_SUPPRESSED ->
          failure.initCause(new IOException("two\nlines")).addSuppressed(new IOException("close"));
      case NO_STACK -> failure.setStackTrace(new StackTraceElement[0]);
      case CYCLE -> {
        Throwable other = new IOException("other", failure);
        other.addSuppressed(failure);
        failure.initCause(other);
      }
      case ODD_CAUSE -> failure.initCause(new Odd(STRING_THROWS_ERROR, called));
      default -> {}
    }
    return failure;
  }

  @SuppressWarnings({"OverrideThrowableToString", "UnsynchronizedOverridesSynchronized"})
  private static final class Odd extends RuntimeException {
    private final Oddity oddity;
    private final transient Consumer<String> called;

    Odd(Oddity oddity, Consumer<String> called) {
      super("declined");
      this.oddity = oddity;
      this.called = called;
    }

    @Override
    public String getMessage() {
      return oddity == MESSAGE_RECURSES ? getMessage() : unless("MESSAGE", super.getMessage());
    }

    @Override
    public Throwable getCause() {
      return oddity == CAUSE_RECURSES ? getCause() : unless("CAUSE", super.getCause());
    }

    @Override
    public String toString() {
      return oddity == STRING_RECURSES ? toString() : unless("STRING", super.toString());
    }

    private <T> T unless(String method, T result) {
      called.accept(method);
      if (oddity.name().equals(method + "_THROWS")) {
        throw new UnsupportedOperationException(method);
      }
      if (oddity.name().equals(method + "_THROWS_ERROR")) {
        throw new NoClassDefFoundError(method);
      }
      return result;
    }
  }
}
