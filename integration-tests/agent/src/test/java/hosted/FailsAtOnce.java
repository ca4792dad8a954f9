package hosted;

/** Its first failure comes while the agent is still getting ready. */
public final class FailsAtOnce {
  private FailsAtOnce() {}

  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void main(String[] args) {
    Thread.currentThread().interrupt();
    try {
      ship(52);
    } catch (IllegalStateException e) {
      e.printStackTrace();
    }
    System.out.println("interrupted: " + Thread.interrupted());
  }

  private static void ship(int truck) {
    if (truck > 0) {
      throw new IllegalStateException("full");
    }
  }
}
