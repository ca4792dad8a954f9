package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Ordinary Spring code, which knows nothing of reports. */
@Controller
class CatalogController {
  private static final Logger log = LoggerFactory.getLogger(CatalogController.class);

  private final Prices prices;
  private final Stock stock;
  private final BackOffice backOffice;

  CatalogController(Prices prices, Stock stock, BackOffice backOffice) {
    this.prices = prices;
    this.stock = stock;
    this.backOffice = backOffice;
  }

  /** Nobody catches the exception. */
  @GetMapping("/price/{sku}")
  @ResponseBody
  int price(@PathVariable("sku") String sku) {
    return prices.cents(sku);
  }

  /** The database has no tables. */
  @GetMapping("/stock/{sku}")
  @ResponseBody
  int stock(@PathVariable("sku") String sku) {
    return stock.count(sku);
  }

  /** The template reads a property that is not there. */
  @GetMapping("/products/{sku}")
  String product(@PathVariable("sku") String sku, Model model) {
    model.addAttribute("product", sku);
    return "product";
  }

  /** Catches the exception, logs it and carries on. */
  @GetMapping("/discount/{code}")
  @ResponseBody
  int discount(@PathVariable("code") String code) {
    try {
      return Integer.parseInt(code);
    } catch (NumberFormatException e) {
      log.warn("Ignoring a discount code", e);
      return 0;
    }
  }

  /** Fails on one of Reactor's threads. */
  @GetMapping("/quote/{sku}")
  @ResponseBody
  Mono<Integer> quote(@PathVariable("sku") String sku) {
    return Mono.just(sku).publishOn(Schedulers.boundedElastic()).map(prices::cents);
  }

  /** Fails in the background. */
  @GetMapping("/brochure/{customer}")
  @ResponseBody
  String brochure(@PathVariable("customer") String customer) {
    backOffice.sendBrochure(customer);
    return "On its way\n";
  }
}
