package seen;

import io.opentelemetry.instrumentation.annotations.WithSpan;

/** Some of the failures, inside spans. */
final class Traced {
  private Traced() {}

  public static void main(String[] args) throws ClassNotFoundException {
    // The library's copy assembles the entries from here on.
    Class.forName("dev.rootcause.Report");
    request();
  }

  @WithSpan("request")
  private static void request() {
    reserve();
    Cases.log("huge", Cases::huge);
    Cases.log("order", Traced::ship);
    Cases.log("keys", Cases::keys);
  }

  @WithSpan("reserve")
  private static void reserve() {}

  @WithSpan("ship")
  private static void ship() {
    Cases.order();
  }
}
