package shop;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Has no class of ours. Its requests and messages fail after calls that threw nothing. */
@SpringBootApplication
@RestController
public class StoryShop {
  private final JdbcClient db;
  private final RestClient stock;
  private final ObservationRegistry observations;
  private final ObjectProvider<MeterRegistry> meters;

  StoryShop(
      JdbcClient db,
      RestClient.Builder client,
      @Value("${stock.url}") String url,
      ObjectProvider<ObservationRegistry> observations,
      ObjectProvider<MeterRegistry> meters) {
    this.db = db;
    this.stock = client.baseUrl(url).defaultStatusHandler(any -> true, (in, out) -> {}).build();
    this.observations = observations.getIfAvailable(() -> ObservationRegistry.NOOP);
    this.meters = meters;
    db.sql("create table orders (id varchar)").update();
  }

  public static void main(String[] args) {
    SpringApplication.run(StoryShop.class, args);
  }

  @GetMapping("/owners")
  String owners(@RequestParam("page") int page) {
    if (page < 1) {
      throw new IllegalArgumentException("Pages start at 1");
    }
    return "Nobody";
  }

  @GetMapping("/orders/{id}/ship")
  void ship(@PathVariable("id") String id) {
    for (int attempt = 0; attempt < 3; attempt++) {
      find(id);
    }
    askStock("A-113");
    throw new IllegalStateException("Cannot ship", new IllegalArgumentException("No order " + id));
  }

  @KafkaListener(topics = "restock", groupId = "${group}")
  void restock(String sku) {
    askStock(sku);
    if (sku.startsWith("bad")) {
      throw new IllegalStateException("Cannot restock " + sku);
    }
  }

  @GetMapping("/mark/{mark}")
  void mark(@PathVariable("mark") String mark) {
    LoggerFactory.getLogger(StoryShop.class).info(mark);
  }

  @GetMapping("/meters")
  String meters() {
    return meters.getObject().getMeters().stream().map(it -> it.getId()).toList().toString();
  }

  /** Boot observes no query by itself. The agent does, and there the observation does nothing. */
  private List<String> find(String id) {
    return Observation.createNotStarted("orders.find", observations)
        .highCardinalityKeyValue("order", id)
        .observe(
            () ->
                db.sql("select id from orders where id = ?").param(id).query(String.class).list());
  }

  private void askStock(String sku) {
    stock.get().uri("/items/{sku}", sku).retrieve().toBodilessEntity();
  }
}
