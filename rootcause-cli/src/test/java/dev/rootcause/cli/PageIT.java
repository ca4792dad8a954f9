package dev.rootcause.cli;

import static dev.rootcause.cli.Samples.HEAD;
import static dev.rootcause.cli.Samples.NO_RATE;
import static dev.rootcause.cli.Samples.block;
import static dev.rootcause.cli.Samples.repeat;
import static dev.rootcause.cli.Samples.trace;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** Opens the page in Chromium. The screenshots stay in {@code target}. */
class PageIT {
  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() {
    browser = Chromium.start(folder);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static void screen(int width, String scheme) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  private static void open(String log, String address, String... options) throws IOException {
    Path page =
        Files.writeString(Files.createTempFile(folder, "page", ".html"), Run.page(log, options));
    browser.get(page.toUri() + address);
  }

  /** The text of each such element that is not hidden. */
  private static List<String> texts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])].filter(e => !e.closest('[hidden]')).map(e => e.textContent)";
    return ((List<?>) browser.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /**
   * The browser sends the event that fills in a failure, and stores its address, a little later.
   */
  private static void awaitOpenFailure() {
    browser.executeAsyncScript(
        """
        const done = arguments[0];
        const check = () => document.querySelector('details[open] > div') && done();
        new MutationObserver(check).observe(document.body, {childList: true, subtree: true});
        check();
        """);
  }

  @Test
  void failure_opensByKeyboard_andStaysOpenAfterAReload() throws IOException {
    screen(1_000, "light");
    open(ShopLog.text(), "");
    new Actions(browser).sendKeys(Keys.TAB, Keys.TAB, Keys.ENTER).perform();
    awaitOpenFailure();

    browser.navigate().refresh();
    awaitOpenFailure();

    assertThat(browser.getCurrentUrl()).endsWith("#failure=5f0c9a41d27e83b6");
    assertThat(texts("details[open] div:has(> .values)"))
        .singleElement()
        .asString()
        .containsSubsequence("Prices.java:31", "country=\"FR\"");
    browser.executeScript("scrollTo(0, 0)");
    Files.write(Path.of("target/page.png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void search_opensAndMarksAnyEntryWithItsTrace_survivesAReload_andCopiesItWhole()
      throws IOException {
    open(ShopLog.text() + ShopLog.twoRequests(), "");
    browser.findElement(By.tagName("input")).sendKeys(" 511555 ");
    browser.navigate().refresh();

    assertThat(texts("#found mark")).containsExactly("511555");
    assertThat(texts("#found .root"))
        .containsExactly("java.lang.IllegalStateException: Out of stock");
    assertThat(texts("details > summary > b")).containsExactly("1");

    browser.executeScript("navigator.clipboard.writeText = async text => window.copied = text");
    browser.findElements(By.cssSelector("#found .copy")).get(1).click();
    assertThat(ShopLog.twoRequests())
        .endsWith("511556\n" + browser.executeScript("return copied") + "\n");

    assertThat(
            browser.executeScript(
                "return [...Array(300).keys()].filter(i => search(patternOf(`id=${i}]`)).entries.length === 1).length"))
        .isEqualTo(ShopLog.text().lines().filter(line -> line.contains("Order[id=")).count());
  }

  @Test
  void evenTraffic_hasEvenBarsOnALabelledAxis_whateverOneEntryWithoutADateSays()
      throws IOException {
    Instant start = Instant.parse("2026-03-01T09:00:00Z");
    open(
        "23:00:00 ERROR Failed\n"
            + NO_RATE
            + repeat(3_600, i -> start.plusSeconds(i) + " ERROR Failed\n" + NO_RATE),
        "");

    assertThat(texts("#overview rect"))
        .hasSize(60)
        .allMatch(bar -> bar.startsWith("60 from 2026-03-01 09:"));
    assertThat(texts("#overview span"))
        .containsExactly(
            "60",
            "0",
            "2026-03-01 09:00:00 UTC",
            "2026-03-01 09:30:00 UTC",
            "2026-03-01 10:00:00 UTC");
    assertThat(texts("#overview figcaption"))
        .containsExactly("Entries per minute. Left out: 1 with no time or no date.");
  }

  @Test
  void values_standBesideTheirFrames_thoughTheBlockComesFirst_butNotThoseOfACaughtException()
      throws IOException {
    String log =
        HEAD
            + trace("java.lang.RuntimeException: Failed", "shop.Api.get")
            + block(
                "failure fingerprint=5f0c9a41d27e83b6 seen=1",
                "values in shop.Prices.rate(Source.java:7): country=\"FR\"",
                "caught java.io.IOException in shop.Api.get(Source.java:7), 2 ms earlier",
                "values in shop.Api.get(Source.java:7): truck=\"T-52\"")
            + "Caused by: "
            + NO_RATE;
    open(log, "#find=T-52");

    assertThat(texts("#found div:has(> .values)"))
        .containsExactly("\tat shop.Prices.rate(Source.java:7)country=\"FR\"");
    assertThat(texts("#found mark")).containsExactly("T-52");
  }

  @Test
  void amongManyFailures_theNewOneIsFirst_andThePageSaysWhatItLacks() throws IOException {
    String old = repeat(1_500, i -> trace("java.io.IOException: Kind " + i, "shop.Old.kind" + i));
    Path before = Files.writeString(folder.resolve("before.log"), old);
    open(
        "\tat shop.Cut.off(Cut.java:1)\n" + HEAD + old.repeat(34) + NO_RATE,
        "#find=no+rate",
        "--baseline",
        before.toString());

    assertThat(texts("#status"))
        .singleElement()
        .asString()
        .contains("holds only 50000 entries", "rootcause-cli.jar --find 'no rate' -");
    assertThat(texts("details .badge")).containsExactly("new");
    assertThat(browser.findElement(By.tagName("summary")).getText()).contains("No rate");
    assertThat(texts("#summary p"))
        .anyMatch(text -> text.contains("1 failure is new"))
        .anyMatch(text -> text.contains("Read 102005 lines of standard input"))
        .anyMatch(text -> text.contains("could not be read") && text.contains("standard input:1"));
  }

  @Test
  void failureFile_onADarkPhone_marksWhatWasNeverLogged_andKeepsTextAsText() throws IOException {
    String markup = "</script><!--<img src=x onerror='document.title=1'>";
    screen(360, "dark");
    open(
        Samples.resource("failures.jsonl").replace("Out of stock", markup),
        "#find=%3Cimg&failure=5f0c9a41d27e83b6");
    awaitOpenFailure();
    Files.write(Path.of("target/phone.png"), browser.getScreenshotAs(OutputType.BYTES));

    assertThat(texts("summary"))
        .singleElement()
        .asString()
        .contains(markup, "4711 never logged, 1 logged");
    assertThat(texts("#found .badge")).containsExactly("never logged");
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("Failures in standard input");
    assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(360);
    assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
        .contains("18, 22, 28");
  }
}
