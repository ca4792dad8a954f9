package billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InvoiceTest {
  private final Invoice invoice = new Invoice(Map.of("tea", 300));

  @Test
  void addsOneLine() {
    assertEquals(600, invoice.total(List.of("2 x tea")));
  }

  /** It fails on purpose. */
  @Test
  void addsAnOrderFromAFile() {
    String order = "2 x tea\n1 x tea \n";
    assertEquals(900, invoice.total(order.lines().toList()));
  }
}
