package shop.targets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.net.URI;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import library.Library;

@SuppressWarnings({"UnusedVariable"})
public final class Used {
  private static final Map<String, Integer> DAYS = new TreeMap<>(Map.of("post", 3));

  private Used() {}

  public static void item() {
    divide(IntStream.range(0, 60).map(i -> i - 37).toArray(), 37);
  }

  private static int divide(int[] cells, int i) {
    // > cells[i]=0 cells=[-37, -36, -35, -34, -33, -32, -31, -30, -29, -28, ...50 more] i=37
    return 1 / cells[i];
  }

  public static void itemAfterASecretOption() {
    option(List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "--password", "CANARY"), 10);
  }

  private static int option(List<String> w, int i) {
    // > w[i+1]=[redacted] w=["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", ...2 more] i=10
    return 1 / (w.get(i + 1).length() - 6);
  }

  public static int constant() {
    // > DAYS={post=3}
    return DAYS.get("ship");
  }

  record Line(String sku, Line next) {}

  record Order(int id, Line first) {}

  public static void path() {
    length(new Order(7, new Line("a", new Line("b", new Line(null, null)))));
  }

  private static int length(Order o) {
    // > o=Order[first=Line[next=Line[next=Line[sku=null, next=null], sku="b"], sku="a"], id=7]
    return o.first().next().next().sku().length();
  }

  public static void testBeforeAThrow() {
    check("other", -1);
  }

  private static void check(String label, int amount) {
    if (amount < 0) {
      // > amount=-1 label="other"
      throw new IllegalArgumentException();
    }
  }

  public static void keyThatAnnouncesASecret() {
    put("db.password", "CANARY");
  }

  private static void put(String key, String value) {
    // > value=[redacted] key="db.password"
    Integer.parseInt(value.substring(9));
  }

  public static void everydayObjects() throws Exception {
    ZipEntry zip = new ZipEntry("a/b.txt");
    URL url = URI.create("https://ada:pw@example.org/a").toURL();
    for (Map.Entry<String, Integer> entry : new HashMap<>(Map.of("k", 1)).entrySet()) {
      // > zip=a/b.txt url=https://[redacted]@example.org/a entry={k=1}
      Fail.now();
    }
  }

  public static void jsonTrees() throws Exception {
    JsonNode a = new ObjectMapper().readTree("{\"id\":7,\"to\":[null,\"x\"],\"token\":\"CANARY\"}");
    JsonElement b = JsonParser.parseString("{\"id\":\"8\",\"to\":[null,true]}");
    // > a={id=7, to=[null, "x"], token=[redacted]} b={id="8", to=[null, true]}
    Fail.now();
  }

  public static void objectOfALibrary() {
    Library.Cell used = new Library.Cell("B7");
    Library.Cell other = new Library.Cell("C9");
    // > used=Cell[place=Place[name="B7"], ...2 more] other=Cell
    System.out.println(1 / used.height());
  }
}
