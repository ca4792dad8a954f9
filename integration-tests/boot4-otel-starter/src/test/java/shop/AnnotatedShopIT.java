package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import org.junit.jupiter.api.Test;

class AnnotatedShopIT {
  private static Jvm shop() {
    return Jvm.program("-jar", "target/shop-app.jar", "--server.port=0");
  }

  @Test
  void unsampledRequest_showsWhereItThrew() throws Exception {
    try (Service shop = new Service(shop())) {
      assertThat(shop.logOfFailing("/stock/A-113?key=hunter2"))
          .containsPattern("Tracing spans\n\\s+GET\\{")
          .containsPattern(
              "(?s)Tracing spans where it was thrown\n\\s+count\\{.*sku=\"A-113\".*GET\\{.*url.path=\"/stock/A-113\"")
          .containsOnlyOnce("trace_id=")
          .doesNotContain("hunter2");
    }
  }

  @Test
  void springProperty_turnsTheSamplerOff() throws Exception {
    try (Service shop = new Service(shop().arguments("--rootcause.sampler=false"))) {
      assertThat(shop.logOfFailing("/stock/A-113"))
          .contains("not sampled")
          .doesNotContain("Tracing spans");
    }
  }
}
