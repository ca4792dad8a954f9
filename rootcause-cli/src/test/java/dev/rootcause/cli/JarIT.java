package dev.rootcause.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rootcause.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Runs the jar, and opens its page in Chromium. The screenshots stay in {@code target}. */
class JarIT {
  @TempDir Path folder;

  private static String run(String... args) {
    return Jvm.program("-jar", "target/rootcause-cli.jar")
        .options("-Xmx128m")
        .arguments(args)
        .run()
        .output();
  }

  @Test
  void endlessFailuresNamesAndValues_fitTheHeapAndAreSaidToBeLeftOut() throws IOException {
    Path log = folder.resolve("app.log");
    try (Writer out = Files.newBufferedWriter(log)) {
      for (int i = 0; i < 30_000; i++) {
        int n = i;
        String values =
            IntStream.range(0, 20)
                .mapToObj(k -> "v" + k + "=\"" + n + "é✓".repeat(50) + '"')
                .collect(Collectors.joining(" "));
        out.write(
            ShopLog.entry(0)
                .replace("5f0c9a41d27e83b6", "%016x".formatted(i % 2_500))
                .replace("country=\"FR\"", values));
      }
      out.write("{\"message\":\"" + "x".repeat(15 << 20) + "\"}\n");
    }

    assertThat(run(log.toString()))
        .contains(
            "Read 30000 entries of 2000 failures; 0 could not be read. 6000 entries are of further failures",
            "too many names");
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(dir -> new File(dir, program))
        .filter(File::canExecute)
        .findFirst()
        .orElse(null);
  }

  private ChromeDriver browser() {
    boolean found = onPath("chromium") != null && onPath("chromedriver") != null;
    if (!found) {
      System.err.println(
          "SKIPPED: the test of the page needs chromium and chromedriver on the PATH");
    }
    assumeTrue(found);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private void open(ChromeDriver browser, String log, int width, String scheme) throws IOException {
    Path page = folder.resolve(scheme + ".html");
    run("--html", page.toString(), Files.writeString(folder.resolve("app.log"), log).toString());
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 760, "deviceScaleFactor", 1, "mobile", false));
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    browser.get(page.toUri().toString());
  }

  @Test
  void page_worksByKeyboardAndOnADarkPhone_andKeepsLogTextAsText() throws IOException {
    ChromeDriver browser = browser();
    try {
      open(browser, ShopLog.text(), 1_000, "light");
      new Actions(browser).sendKeys(Keys.TAB, Keys.TAB, Keys.ENTER).perform();
      WebElement values = browser.findElement(By.cssSelector("details[open] .values"));
      assertThat(values.findElement(By.xpath("..")).getText())
          .containsSubsequence("Prices.java:31", "country=\"FR\"");
      Files.write(Path.of("target/page.png"), browser.getScreenshotAs(OutputType.BYTES));
      browser.findElement(By.tagName("input")).sendKeys("out of stock");
      assertThat(browser.findElements(By.tagName("details")))
          .filteredOn(WebElement::isDisplayed)
          .hasSize(1);

      String markup = "</span><img src=x onerror='document.title=1'>";
      open(browser, ShopLog.text().replace("No rate", markup), 360, "dark");
      browser.findElement(By.tagName("summary")).click();
      Files.write(Path.of("target/phone.png"), browser.getScreenshotAs(OutputType.BYTES));
      assertThat(browser.findElement(By.tagName("summary")).getText()).contains(markup);
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
      assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
          .contains("18, 22, 28");
    } finally {
      browser.quit();
    }
  }
}
