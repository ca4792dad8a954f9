package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Each of its requests fails in another way. The database has no tables. */
@SpringBootApplication
@RestController
public class PlainShop {
  private static final Logger log = LoggerFactory.getLogger(PlainShop.class);

  private final JdbcClient db;

  PlainShop(JdbcClient db) {
    this.db = db;
  }

  public static void main(String[] args) {
    SpringApplication.run(PlainShop.class, args);
  }

  @GetMapping("/price/{sku}")
  int price(@PathVariable("sku") String sku) {
    throw new IllegalStateException("The price list has expired");
  }

  @GetMapping("/stock/{sku}")
  int stock(@PathVariable("sku") String sku) {
    return db.sql("SELECT items FROM stock WHERE sku = ?").param(sku).query(Integer.class).single();
  }

  @GetMapping("/discount/{code}")
  int discount(@PathVariable("code") String code) {
    try {
      return Integer.parseInt(code);
    } catch (NumberFormatException e) {
      log.warn("No such discount", e);
      return 0;
    }
  }
}
