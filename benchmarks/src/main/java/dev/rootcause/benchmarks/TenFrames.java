package dev.rootcause.benchmarks;

/** Ten methods with three variables each. The innermost throws, and the outermost catches. */
final class TenFrames {
  Object caught(String order, int attempt) {
    try {
      return first(order, attempt);
    } catch (IllegalStateException e) {
      return e;
    }
  }

  private int first(String order, int attempt) {
    return second(order, attempt + 1) + 1;
  }

  private int second(String order, int attempt) {
    return third(order, attempt + 1) + 1;
  }

  private int third(String order, int attempt) {
    return fourth(order, attempt + 1) + 1;
  }

  private int fourth(String order, int attempt) {
    return fifth(order, attempt + 1) + 1;
  }

  private int fifth(String order, int attempt) {
    return sixth(order, attempt + 1) + 1;
  }

  private int sixth(String order, int attempt) {
    return seventh(order, attempt + 1) + 1;
  }

  private int seventh(String order, int attempt) {
    return eighth(order, attempt + 1) + 1;
  }

  private int eighth(String order, int attempt) {
    return fail(order, attempt + 1) + 1;
  }

  private int fail(String order, int attempt) {
    if (order.length() != attempt) {
      throw new IllegalStateException("no stock");
    }
    return attempt;
  }
}
