package hosted;

import java.util.Locale;
import java.util.TimeZone;

/** Its first failure comes while the agent is still getting ready. */
public final class FailsAtOnce {
  private FailsAtOnce() {}

  @SuppressWarnings({"CatchAndPrintStackTrace", "LockOnNonEnclosingClassLiteral"})
  public static void main(String[] args) {
    Thread.currentThread().interrupt();
    // The agent's thread must need none of the JDK's locks that a program may hold.
    synchronized (Locale.class) {
      synchronized (TimeZone.class) {
        synchronized (System.err) {
          try {
            ship(52);
          } catch (IllegalStateException e) {
            e.printStackTrace();
          }
          System.out.println(Thread.getAllStackTraces().keySet());
        }
      }
    }
    System.out.println("interrupted: " + Thread.interrupted());
  }

  private static void ship(int truck) {
    if (truck > 0) {
      throw new IllegalStateException("full");
    }
  }
}
