package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import library.Parsing;
import library.Pool;

/** Fails once in each of some libraries, with no setting. */
@SuppressWarnings("UnusedVariable")
public final class Crashes {

  private final Map<String, Double> rates = new LinkedHashMap<>();
  private final int empty = 0;

  private Crashes() {}

  public static void main(String[] args) throws Exception {
    String rows =
        IntStream.range(0, 400)
            .mapToObj(i -> "{\"sku\":\"A-" + i + "\",\"n\":" + (i == 237 ? "1e" : "1") + "}")
            .collect(Collectors.joining(",", "[", "]"));
    Entries.print(
        "gson",
        () ->
            JsonParser.parseString(rows)
                .getAsJsonArray()
                .get(237)
                .getAsJsonObject()
                .get("n")
                .getAsInt());
    Entries.print("gson reader", () -> new com.google.gson.Gson().fromJson(rows, Row[].class));
    Entries.print("jackson", () -> new ObjectMapper().readTree(rows));
    Entries.print("shallow", () -> Parsing.enter("more input", 1));
    Entries.print("deep", () -> Parsing.enter("the input", 1_000));
    Entries.print("position", () -> digit(".".repeat(9_000) + " pin=4711 and x7", 9_014));
    Entries.print("keys", () -> new Crashes().rate("FR"));
    Entries.print(
        "same",
        () -> outer(new Row("a rather long name of an article in the spring catalogue", 1)));
    jdk();
    Entries.print("pooled", () -> Pool.use("mine", 0));
    Entries.print("unpooled", () -> Pool.useAlone("mine", 0));
    Entries.print("initializer", Crashes::initialize);
    Entries.print("elsewhere", () -> CompletableFuture.supplyAsync(Parsing.task("x9")).join());
  }

  private static void jdk() {
    List<String> texts = IntStream.range(0, 50).mapToObj(i -> i == 31 ? "3l.5" : i + ".5").toList();
    Entries.print("stream", () -> texts.stream().map(BigDecimal::new).toList());
    List<Row> rows =
        IntStream.range(0, 50).mapToObj(i -> new Row(i == 31 ? null : "A", i)).toList();
    Entries.print("toMap", () -> rows.stream().collect(Collectors.toMap(Row::n, Row::sku)));
  }

  private static String initialize() {
    try {
      return "no failure: " + Parsing.Broken.SIZE;
    } catch (ExceptionInInitializerError e) {
      throw new IllegalStateException(e);
    }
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
}
