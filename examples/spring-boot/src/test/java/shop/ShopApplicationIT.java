package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.Service;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopApplicationIT {
  private static Service start(String... arguments) throws IOException {
    return new Service(
        Jvm.program("-jar", "target/shop-app.jar", "--server.port=0").arguments(arguments));
  }

  @Test
  void everyRequest_hasRealNamesAndTagsAtTheDefaultSampling() throws Exception {
    try (Service shop = start("--logging.structured.format.console=ecs")) {
      for (int i = 0; i < 20; i++) {
        String log =
            shop.logOfFailing("/checkout/c-" + i).replace("\\\"", "'").replace("\\n\\t\\t", "|");
        String outer =
            "  checkout{cart.id='c-"
                + i
                + "'}|  http get /checkout/{cart}{http.url='/checkout/c-"
                + i
                + "' method='GET'}";
        assertThat(log)
            .startsWith("{")
            .containsOnlyOnce("sku: A-113")
            .containsOnlyOnce("trace_id=")
            .containsOnlyOnce("Tracing spans|" + outer)
            .containsOnlyOnce(
                "Tracing spans where it was thrown|  stock.count{sku='A-113'}|" + outer);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"/stock/A-113,5", "/checkout/c-17,4"})
  void tree_isAFractionOfTheStackTraceWithEveryApplicationFrame(String path, int times)
      throws Exception {
    try (Service shop =
        start("--logging.config=classpath:logback-tree.xml", "--shop.compare=true")) {
      String[] parts = shop.logOfFailing(path).split("Request failed\n|printStackTrace:\n", -1);
      String tree = parts[1];
      String stackTrace = parts[2];
      System.out.println(
          tree + tree.lines().count() + " lines against " + stackTrace.lines().count());

      List<String> frames =
          Pattern.compile("at shop\\.[\\w.$]+\\(\\w+\\.java:\\d+\\)")
              .matcher(stackTrace)
              .results()
              .map(match -> match.group())
              .toList();
      assertThat(frames).hasSizeGreaterThan(2);
      assertThat(tree).contains(frames);
      assertThat(times * tree.lines().count()).isLessThanOrEqualTo(stackTrace.lines().count());
    }
  }
}
