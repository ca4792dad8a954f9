package dev.rootcause.cli;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A log as the agent writes it, with three failures. One is a tenant's, and only some entries of a
 * storm have values.
 */
final class ShopLog {
  private static final List<String> TENANTS = List.of("acme", "birch", "cedar", "dune", "elm");

  private ShopLog() {}

  static String text() {
    return IntStream.range(0, 300).mapToObj(ShopLog::entry).collect(Collectors.joining());
  }

  /** Only a line without an exception names the order that has failed. */
  static String twoRequests() {
    return """
        2026-03-01T09:00:00Z INFO trace_id=4bf92f3577b34da6a3ce929d0e0e4736 Placing order 511555
        2026-03-01T09:00:00Z INFO trace_id=88b22dd1e63dfdca8a25a6c6f7d5c7b6 Placing order 511556
        2026-03-01T09:00:01Z ERROR trace_id=4bf92f3577b34da6a3ce929d0e0e4736 Request failed
        java.lang.IllegalStateException: Out of stock
        \tat shop.Stock.take(Stock.java:42)
        \tat shop.Checkout.submit(Checkout.java:49)
        """;
  }

  static String entry(int i) {
    String tenant = TENANTS.get(i / 10 % 5);
    if (i % 10 < 6) {
      String values =
          i % 3 == 0
              ? "in shop.Prices.rate(Prices.java:31): country=\"FR\" this.rates={\"FR \"=0.2, DE=0.19} order=Order[id="
                  + i
                  + "]"
              : "missing: it is thrown too often";
      return entry(
          i,
          "java.lang.NullPointerException: No rate",
          "Prices.rate(Prices.java:31)",
          "5f0c9a41d27e83b6",
          values,
          tenant);
    }
    return i % 10 < 9 && i > 120
        ? entry(
            i,
            "java.lang.IllegalStateException: Out of stock",
            "Stock.take(Stock.java:42)",
            "bca8fba60883ae32",
            "in shop.Stock.take(Stock.java:42): quantity=" + i % 7 + " order=Order[id=" + i + "]",
            "cedar")
        : entry(
            i,
            "java.net.SocketTimeoutException: Read timed out",
            "Bank.charge(Bank.java:77)",
            "110b8008fc0a54c3",
            "in shop.Bank.charge(Bank.java:77): order=Order[id=" + i + "]",
            tenant);
  }

  private static String entry(
      int i, String exception, String frame, String fingerprint, String values, String tenant) {
    return Instant.parse("2026-03-01T09:00:00Z").plusSeconds(7L * i)
        + " ERROR shop.Checkout - Request failed\n"
        + exception
        + "\n\tat shop."
        + frame
        + "\n\tat shop.Checkout.submit(Checkout.java:49)\n\tat java.base/java.lang.Thread.run(Thread.java:840)"
        + "\n\tSuppressed: dev.rootcause.ReportDetails: context of this failure\n\t\tat failure fingerprint="
        + fingerprint
        + " seen="
        + (i + 1)
        + "\n\t\tat values "
        + values
        + "\n\t\tat spans where it was logged:\n\t\tat span POST /orders/{id}{region=\"eu\" tenant=\""
        + tenant
        + "\"}\n";
  }
}
