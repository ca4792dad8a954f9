package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.testing.JsonLine;
import dev.rootcause.testing.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tree, the log with the starter turned off, and Log4j. */
class OtherLogsIT {
  @TempDir Path folder;

  @Test
  void tree_isAFractionOfTheStackTraceWithEveryApplicationFrame() throws Exception {
    try (Service shop = Shop.start(Shop.JAR, "--rootcause.logs=tree", Shop.SEND_STACK_TRACES)) {
      for (var request : Map.of("/stock/A-113", 5, "/checkout/c-17", 4).entrySet()) {
        String stackTrace = (String) Shop.json(shop.get(request.getKey())).get("trace");
        String entry = shop.entryWith(request.getKey());
        String tree = entry.substring(entry.indexOf("with root cause\n") + 16).strip();
        System.out.println(
            tree + "\n" + tree.lines().count() + " lines against " + stackTrace.lines().count());

        List<String> frames =
            Pattern.compile("at shop\\.[\\w.$]+\\(\\w+\\.java:\\d+\\)")
                .matcher(stackTrace)
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(frames).hasSizeGreaterThan(2);
        assertThat(entry).containsPattern("^\\S+ ERROR \\d+ --- \\[shop]");
        assertThat(tree).contains(frames).contains("stock.count{sku=\"A-113\"}");
        // A stack trace has no line for the fingerprint, and fewer frames from Java 18 on.
        assertThat(
                request.getValue()
                    * tree.lines().filter(line -> !line.contains("fingerprint=")).count())
            .isLessThanOrEqualTo(stackTrace.lines().count());
      }
    }
  }

  @Test
  void off_logsWhatTheShopLogsWithoutTheStarter() throws Exception {
    Path bare =
        Shop.rebuild(
            folder.resolve("bare.jar"),
            "rootcause-(spring-boot-starter|logback|log4j2|jul|otel)",
            List.of());
    String[] arguments = {
      "--rootcause.logs=off",
      // This would bring on the starter's advice.
      "--spring.task.execution.propagate-context=false",
      // Without times, ids and thread names.
      "--logging.pattern.console=2000-01-01T %level %logger %m%n%wEx"
    };
    try (Service off = Shop.start(Shop.JAR, arguments);
        Service without = Shop.start(bare, arguments)) {
      assertThat(logOf(off)).hasSizeGreaterThan(10).isEqualTo(logOf(without));
    }
  }

  private static List<String> logOf(Service shop) throws Exception {
    shop.entryWith("error occurred in scheduled task");
    for (String path : List.of("/price/1", "/stock/2", "/products/3", "/discount/FREE")) {
      shop.get(path);
    }
    shop.entryWith("Ignoring a discount code");
    // What Boot says at start-up has times and ports, so there only the logger is compared.
    return shop.entries().stream()
        .map(entry -> entry.replaceAll("(?s)^(\\S+ INFO \\S+).*|\\[http-nio-\\S+]", "$1"))
        .sorted()
        .toList();
  }

  @Test
  void log4j_printsTheUsualStackTraceAndTheBlock() throws Exception {
    Path jar;
    try (Stream<Path> log4j = Files.list(Path.of("target/log4j"))) {
      jar =
          Shop.rebuild(
              folder.resolve("log4j.jar"),
              "logback-\\w+|log4j-to-slf4j|jul-to-slf4j",
              log4j.toList());
    }
    Path json = folder.resolve("log.json");
    try (Service shop =
        Shop.start(jar, "--logging.file.name=" + json, "--logging.structured.format.file=ecs")) {
      shop.get("/price/A-1");
      String entry = shop.entryWith("/price/A-1");
      assertThat(entry)
          .containsOnlyOnce("The price list has expired\n\tat shop.Prices.")
          .contains("with root cause\n\njava.lang.IllegalStateException");
      assertThat(Shop.blockOf(entry)).contains("thrown:\nat span price.lookup{sku=\"A-1\"}");

      shop.get("/checkout/c-2");
      assertThat(Shop.blockOf(shop.entryWith("/checkout/c-2")))
          .contains("at report Checkout failed", "at value warehouse: Leeds");

      shop.get("/discount/FREE");
      assertThat(Shop.blockOf(shop.entryWith("Ignoring a discount code")))
          .contains("logged:\nat span http get /discount/{code}");
      // Log4j's own complaints, and exceptions that come from us.
      assertThat(shop.output())
          .doesNotContainPattern("Z \\S+ (WARN|ERROR) |at dev\\.rootcause\\.log4j2");

      assertThat(Files.readAllLines(json))
          .map(JsonLine::parse)
          .anySatisfy(line -> assertThat(line).containsEntry("rootcause.span.sku", "A-1"));
    }

    String failsAtOnce = "--spring.main.sources=no.Such";
    try (Service shop =
        Shop.start(jar, failsAtOnce, "--logging.exception-conversion-word=own:%ex")) {
      shop.await("Application run failed\nown:");
    }
  }

  @Test
  void javaUtilLoggingAndNoTracing_showTheReportsAndSayWhatIsMissing() throws Exception {
    Path jar =
        Shop.rebuild(
            folder.resolve("jul.jar"),
            "logback-\\w+|log4j-[\\w-]+|jul-to-slf4j|opentelemetry-(sdk|exporter)[a-z-]*|micrometer-tracing-bridge-otel|spring-boot-[a-z-]*opentelemetry",
            List.of(Path.of("target/jul/slf4j-jdk14.jar")));
    try (Service shop = Shop.start(jar)) {
      assertThat(shop.get("/reserve/A-4").statusCode()).isEqualTo(500);

      assertThat(shop.await("(?s)with root cause.*?warehouse: Leeds").group())
          .contains("\t\tat report Cannot reserve");
      assertThat(shop.output()).containsOnlyOnce("spans without OpenTelemetry. Add ");
    }
  }
}
