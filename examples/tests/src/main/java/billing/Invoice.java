package billing;

import java.util.List;
import java.util.Map;

/** Has a bug, so that there is a failure to look at. */
public final class Invoice {
  private final Map<String, Integer> prices;

  public Invoice(Map<String, Integer> prices) {
    this.prices = prices;
  }

  /** Takes lines such as {@code 2 x tea}. */
  public int total(List<String> lines) {
    int cents = 0;
    for (String line : lines) {
      String[] parts = line.split(" x ", 2);
      cents += Integer.parseInt(parts[0]) * prices.get(parts[1]);
    }
    return cents;
  }
}
