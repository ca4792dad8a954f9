package shop;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.stereotype.Service;

/** Has no price for anything. */
@Service
class Prices {
  private final ObservationRegistry observations;

  Prices(ObservationRegistry observations) {
    this.observations = observations;
  }

  int cents(String sku) {
    return Observation.createNotStarted("price.lookup", observations)
        .highCardinalityKeyValue("sku", sku)
        .observe(Prices::fromPriceList);
  }

  private static int fromPriceList() {
    throw new IllegalStateException("The price list has expired");
  }
}
