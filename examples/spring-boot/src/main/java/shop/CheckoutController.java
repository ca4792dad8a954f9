package shop;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The only code here that uses reports. */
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

  private String submit(String sku) {
    try {
      return stock.count(sku) + " left";
    } catch (RuntimeException e) {
      throw new Report("Checkout failed", e).attach("warehouse", "Leeds");
    }
  }

  /** Tomcat logs only the database's exception, and the entry still has both reports. */
  @GetMapping("/reserve/{sku}")
  String reserve(@PathVariable("sku") String sku) {
    try {
      return "1 of " + stock.count(sku);
    } catch (RuntimeException e) {
      throw new Report("No stock count", e).attach("warehouse", "Leeds").context("Cannot reserve");
    }
  }

  /** The client gets the 404, although a report is above it. */
  @GetMapping("/orders/{id}")
  String order(@PathVariable("id") String id) {
    return Reports.withContext(() -> "Loading order " + id, () -> find(id));
  }

  private static String find(String id) {
    throw new ResponseStatusException(HttpStatus.NOT_FOUND, "No order " + id);
  }
}
