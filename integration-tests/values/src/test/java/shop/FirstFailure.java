package shop;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Prints its first exception between two marks. */
@SuppressWarnings("UnusedVariable")
public final class FirstFailure {
  private FirstFailure() {}

  private record Order(
      String note, double weight, BigDecimal price, LocalDate day, Map<String, List<Long>> parts) {}

  public static void main(String[] args) {
    Order order =
        new Order(
            "a@example.org é\t", 0.3, BigDecimal.TEN, LocalDate.EPOCH, Map.of("a", List.of(1L)));
    System.out.println("== begin");
    try {
      ship(order, "postgres://a:b@c/d", 0);
    } catch (ArithmeticException e) {
      e.printStackTrace(System.out);
    }
    System.out.println("== end");
  }

  private static int ship(Order order, String url, int boxes) {
    return url.length() / boxes;
  }
}
