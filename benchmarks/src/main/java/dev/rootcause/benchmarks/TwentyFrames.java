package dev.rootcause.benchmarks;

import java.util.List;
import java.util.Map;
import org.slf4j.Logger;

/** An order passes through twenty methods. The innermost throws, and the outermost logs. */
final class TwentyFrames {
  record Customer(String id, String tier, String country) {}

  record Line(String sku, int quantity, long cents) {}

  record Order(String id, Customer customer, List<Line> lines, Map<String, String> headers) {}

  private final Logger log;

  TwentyFrames(Logger log) {
    this.log = log;
  }

  static Order order(int number) {
    return new Order(
        "o-" + number,
        new Customer("u-42", "gold", "NL"),
        List.of(new Line("A-113", 2, 1_250), new Line("B-7", 1, 499), new Line("C-20", 12, 80)),
        Map.of("channel", "web", "locale", "nl-NL"));
  }

  Object handle(int number) {
    Order order = order(number);
    try {
      return step1(order, "warehouse-north", 0);
    } catch (IllegalStateException e) {
      log.error("order failed", e);
      return e;
    }
  }

  private int step1(Order order, String warehouse, int attempt) {
    return step2(order, warehouse, attempt + 1) + 1;
  }

  private int step2(Order order, String warehouse, int attempt) {
    return step3(order, warehouse, attempt + 1) + 1;
  }

  private int step3(Order order, String warehouse, int attempt) {
    return step4(order, warehouse, attempt + 1) + 1;
  }

  private int step4(Order order, String warehouse, int attempt) {
    return step5(order, warehouse, attempt + 1) + 1;
  }

  private int step5(Order order, String warehouse, int attempt) {
    return step6(order, warehouse, attempt + 1) + 1;
  }

  private int step6(Order order, String warehouse, int attempt) {
    return step7(order, warehouse, attempt + 1) + 1;
  }

  private int step7(Order order, String warehouse, int attempt) {
    return step8(order, warehouse, attempt + 1) + 1;
  }

  private int step8(Order order, String warehouse, int attempt) {
    return step9(order, warehouse, attempt + 1) + 1;
  }

  private int step9(Order order, String warehouse, int attempt) {
    return step10(order, warehouse, attempt + 1) + 1;
  }

  private int step10(Order order, String warehouse, int attempt) {
    return step11(order, warehouse, attempt + 1) + 1;
  }

  private int step11(Order order, String warehouse, int attempt) {
    return step12(order, warehouse, attempt + 1) + 1;
  }

  private int step12(Order order, String warehouse, int attempt) {
    return step13(order, warehouse, attempt + 1) + 1;
  }

  private int step13(Order order, String warehouse, int attempt) {
    return step14(order, warehouse, attempt + 1) + 1;
  }

  private int step14(Order order, String warehouse, int attempt) {
    return step15(order, warehouse, attempt + 1) + 1;
  }

  private int step15(Order order, String warehouse, int attempt) {
    return step16(order, warehouse, attempt + 1) + 1;
  }

  private int step16(Order order, String warehouse, int attempt) {
    return step17(order, warehouse, attempt + 1) + 1;
  }

  private int step17(Order order, String warehouse, int attempt) {
    return step18(order, warehouse, attempt + 1) + 1;
  }

  private int step18(Order order, String warehouse, int attempt) {
    return step19(order, warehouse, attempt + 1) + 1;
  }

  private int step19(Order order, String warehouse, int attempt) {
    Line line = order.lines().get(attempt % 3);
    if (line.quantity() < warehouse.length()) {
      throw new IllegalStateException("no stock");
    }
    return attempt;
  }
}
