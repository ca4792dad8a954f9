package shop;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** Ordinary Spring code, which knows nothing of reports. */
@Repository
class Stock {
  private final ObservationRegistry observations;
  private final JdbcClient db;

  Stock(ObservationRegistry observations, JdbcClient db) {
    this.observations = observations;
    this.db = db;
  }

  @Transactional(readOnly = true)
  public int count(String sku) {
    return Observation.createNotStarted("stock.count", observations)
        .highCardinalityKeyValue("sku", sku)
        .observe(
            () ->
                db.sql("SELECT items FROM stock WHERE sku = ?")
                    .param(sku)
                    .query(Integer.class)
                    .single());
  }
}
