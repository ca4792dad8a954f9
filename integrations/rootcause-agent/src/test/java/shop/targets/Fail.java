package shop.targets;

/** It has no constructor that a pool could call to copy it. */
final class Fail extends RuntimeException {
  private Fail() {
    super("failed");
  }

  @SuppressWarnings("DoNotCallSuggester")
  static int now() {
    throw new Fail();
  }
}
