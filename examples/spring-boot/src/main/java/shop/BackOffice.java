package shop;

import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Work that no client waits for. */
@Service
class BackOffice {
  private final Prices prices;

  BackOffice(Prices prices) {
    this.prices = prices;
  }

  @Async
  public void sendBrochure(String customer) {
    throw new IllegalStateException("The printer is out of paper");
  }

  /** First runs at start-up. */
  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  public void reprice() {
    prices.cents("BESTSELLER");
  }
}
