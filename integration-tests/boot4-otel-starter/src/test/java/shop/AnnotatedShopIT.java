package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import org.junit.jupiter.api.Test;

class AnnotatedShopIT {
  private static Jvm shop() {
    return Jvm.program("-jar", "target/shop-app.jar", "--server.port=0");
  }

  private static String logOfFailing(Service shop, String path) throws Exception {
    assertThat(shop.get(path).statusCode()).isEqualTo(500);
    return shop.entryWith("Request failed");
  }

  @Test
  void unsampledRequest_showsWhereItThrew() throws Exception {
    try (Service shop = new Service(shop())) {
      assertThat(logOfFailing(shop, "/stock/A-113?key=hunter2"))
          .containsPattern(
              "where it was thrown:\n\\s+at span count\\{.*sku=\"A-113\"}\n\\s+at span GET\\{")
          .containsOnlyOnce("url.path=\"/stock/A-113\"")
          .containsOnlyOnce("trace_id=")
          .doesNotContain("hunter2");
    }
  }

  @Test
  void springProperty_turnsTheSamplerOff() throws Exception {
    try (Service shop = new Service(shop().arguments("--rootcause.sampler=false"))) {
      assertThat(logOfFailing(shop, "/stock/A-113"))
          .contains("not sampled")
          .doesNotContain("at span ");
    }
  }
}
