package shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import library.Parsing;
import library.security.Vault;

/**
 * Fails inside libraries with no setting, and prints each first entry, and the first once nothing
 * more is promised.
 */
@SuppressWarnings("UnusedVariable")
public final class Crashes {
  private static final PrintStream OUT = System.out;

  private final Map<String, Double> rates = new LinkedHashMap<>();
  private final int empty = 0;

  private Crashes() {}

  public static void main(String[] args) throws Exception {
    String rows =
        IntStream.range(0, 400)
            .mapToObj(i -> "{\"sku\":\"A-" + i + "\",\"n\":" + (i == 237 ? "1e" : "1") + "}")
            .collect(Collectors.joining(",", "[", "]"));
    twice(
        "gson",
        () ->
            JsonParser.parseString(rows)
                .getAsJsonArray()
                .get(237)
                .getAsJsonObject()
                .get("n")
                .getAsInt());
    twice("gson reader", () -> new com.google.gson.Gson().fromJson(rows, Row[].class));
    twice("jackson", () -> new ObjectMapper().readTree(rows));
    twice("nameless", () -> org.h2.util.StringUtils.convertHexToBytes("CANARY-1"));
    twice("credentials", () -> Vault.open("CANARY-2"));
    twice("deep", () -> Parsing.enter("the input", 1_000));
    twice("position", () -> digit(".".repeat(9_000) + " pin=4711 and x7", 9_014));
    twice("keys", () -> new Crashes().rate("FR"));
    twice(
        "same",
        () -> outer(new Row("a rather long name of an article in the spring catalogue", 1)));
    running();
  }

  record Row(String sku, int n) {}

  private static int digit(String text, int at) {
    return 1 / (text.charAt(at) - 'x');
  }

  private double rate(String country) {
    IntStream.range(0, 12).forEach(i -> rates.put(i < 11 ? "C" + i : "FR ", 0.5));
    return rates.get(country);
  }

  private static int outer(Row row) {
    return inner(row);
  }

  private static int inner(Row given) {
    return given.sku().length() / (given.n() - 1);
  }

  private static String entryOf(Callable<?> work) {
    ByteArrayOutputStream entry = new ByteArrayOutputStream();
    try {
      return "no failure: " + work.call();
    } catch (Exception e) {
      System.setOut(new PrintStream(entry, true, UTF_8));
      e.printStackTrace(System.out);
      return entry.toString(UTF_8);
    }
  }

  private static void twice(String title, Callable<?> work) throws InterruptedException {
    OUT.println("== first " + title + "\n" + entryOf(work));
    awaitLearner();
    OUT.println("== second " + title + "\n" + entryOf(work));
  }

  private static void awaitLearner() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("rootcause-learner")) {
        thread.join();
      }
    }
  }

  /** Another thread stays in the class in which the failure is. */
  private static void running() throws Exception {
    CountDownLatch inside = new CountDownLatch(1);
    Thread loop = new Thread(() -> Parsing.Loop.stay(inside));
    loop.setDaemon(true);
    loop.start();
    inside.await();
    twice("running", () -> Parsing.Loop.divide(0));
    OUT.println("== loop\n" + List.of(loop.getStackTrace()));
  }
}
