package dev.rootcause.otel;

import java.io.PrintWriter;

/** Exceptions with one method that does not return. */
enum Misbehaving {
  MESSAGE_RECURSES,
  MESSAGE_THROWS,
  TO_STRING_THROWS,
  CAUSE_RECURSES,
  CAUSE_THROWS,
  CAUSES_NEVER_END,
  PRINT_THROWS,
  PRINT_NEVER_ENDS,
  FRAMES_THROW;

  RuntimeException create() {
    return new Odd(this);
  }

  @SuppressWarnings({"serial", "OverrideThrowableToString", "UnsynchronizedOverridesSynchronized"})
  private static final class Odd extends RuntimeException {
    private final Misbehaving how;

    Odd(Misbehaving how) {
      this.how = how;
    }

    private void throwIf(Misbehaving way) {
      if (how == way) {
        throw new NoClassDefFoundError(way.name());
      }
    }

    @Override
    public String getMessage() {
      throwIf(MESSAGE_THROWS);
      return how == MESSAGE_RECURSES ? toString() : "odd";
    }

    @Override
    public String toString() {
      throwIf(TO_STRING_THROWS);
      return super.toString();
    }

    @Override
    public Throwable getCause() {
      throwIf(CAUSE_THROWS);
      return how == CAUSE_RECURSES ? getCause() : how == CAUSES_NEVER_END ? new Odd(how) : null;
    }

    @Override
    public StackTraceElement[] getStackTrace() {
      throwIf(FRAMES_THROW);
      return super.getStackTrace();
    }

    @Override
    public void printStackTrace(PrintWriter out) {
      throwIf(PRINT_THROWS);
      do {
        super.printStackTrace(out);
      } while (how == PRINT_NEVER_ENDS);
    }
  }
}
