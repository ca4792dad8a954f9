package first;

import java.util.List;

/** Works for the first order, and fails for the second. */
public final class Shipping {
  record Order(String id, String country, int grams, int parcels, String email) {}

  private Shipping() {}

  public static void main(String[] args) {
    Order first = new Order("o-8", "DE", 1200, 2, "ada@example.com");
    Order second = new Order("o-9", "FR", 800, 0, "ben@example.com");
    List.of(first, second).forEach(Shipping::printLabel);
  }

  private static void printLabel(Order order) {
    int each = order.grams() / order.parcels();
    System.out.println(order.id() + ": " + each + " g in each parcel");
  }
}
