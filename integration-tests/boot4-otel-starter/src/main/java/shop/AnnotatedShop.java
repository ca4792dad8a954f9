package shop;

import dev.rootcause.Report;
import io.opentelemetry.instrumentation.annotations.SpanAttribute;
import io.opentelemetry.instrumentation.annotations.WithSpan;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves {@code GET /stock/{sku}}, which throws a plain exception inside an annotated method. */
@SpringBootApplication
@RestController
public class AnnotatedShop {
  private final Counter counter;

  AnnotatedShop(Counter counter) {
    this.counter = counter;
  }

  public static void main(String[] args) {
    SpringApplication.run(AnnotatedShop.class, args);
  }

  @GetMapping("/stock/{sku}")
  ResponseEntity<Integer> stock(@PathVariable("sku") String sku) {
    try {
      return ResponseEntity.ok(counter.count(sku));
    } catch (NumberFormatException e) {
      LoggerFactory.getLogger(AnnotatedShop.class)
          .error("Request failed", new Report("No count", e));
      return ResponseEntity.internalServerError().build();
    }
  }

  @Component
  static class Counter {
    @WithSpan("count")
    public int count(@SpanAttribute("sku") String sku) {
      return Integer.parseInt(sku);
    }
  }
}
