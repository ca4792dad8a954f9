package shop;

import dev.rootcause.Report;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CheckoutController {
  private final ObservationRegistry observations;
  private final Stock stock;

  CheckoutController(ObservationRegistry observations, Stock stock) {
    this.observations = observations;
    this.stock = stock;
  }

  @GetMapping("/checkout/{cart}")
  String checkout(@PathVariable("cart") String cart) {
    return Observation.createNotStarted("checkout", observations)
        .highCardinalityKeyValue("cart.id", cart)
        .observe(() -> submit("A-113"));
  }

  /** Lets Spring's own exception through. */
  @GetMapping("/stock/{sku}")
  int stock(@PathVariable("sku") String sku) {
    return stock.count(sku);
  }

  private String submit(String sku) {
    try {
      return stock.count(sku) + " left";
    } catch (RuntimeException e) {
      throw new Report("Checkout failed", e).attach("sku", sku);
    }
  }
}
