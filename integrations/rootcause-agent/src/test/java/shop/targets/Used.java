package shop.targets;

import java.net.URI;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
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
      // > entry={k=1} zip=a/b.txt url=https://[redacted]@example.org/a
      Fail.now();
    }
  }

  public static void objectOfALibrary() {
    Library.Cell used = new Library.Cell("B7");
    Library.Cell other = new Library.Cell("C9");
    // > used=Cell[column=2, name="B7", ...3 more] other=Cell
    System.out.println(1 / used.height());
  }

  public static int buffersOfALibrary() {
    Library.Reader in = new Library.Reader();
    // > in=Reader[text=StringBuilder[6], codes=int[2], names=String[1]]
    return 1 / (in.text.length() - 2 * in.names.length - 2 * in.codes.length);
  }

  public static int refilledBuffer() {
    ByteBuffer message =
        ByteBuffer.allocate(200).put("CANARY ".repeat(25).getBytes(StandardCharsets.UTF_8));
    message.clear().put(new byte[] {'a'}).flip();
    // > message=HeapByteBuffer[1]
    return message.getInt();
  }

  public static int tokenOfALibrary() {
    Library.Flexpay accessToken = new Library.Flexpay();
    // > accessToken=[redacted]
    return 1 / (accessToken.hashCode() & 0);
  }

  record Price(int amount) {}

  record Basket(List<Price> lines) {}

  public static void objectsInAList() {
    Basket few = new Basket(List.of(new Price(1), new Price(2), new Price(3)));
    Basket many =
        new Basket(
            Collections.unmodifiableList(IntStream.range(0, 9).mapToObj(Price::new).toList()));
    // > few=Basket[lines=[Price[amount=1], Price[amount=2], Price[amount=3]]]
    // many=Basket[lines=[Price[amount=0], Price[amount=1], Price[amount=2], ...6 more]]
    Fail.now();
  }

  public static void currentItemOfALoop() {
    copy(List.of(List.of("a"), Arrays.asList("b", null)));
  }

  private static void copy(List<List<String>> grid) {
    int rows = 0;
    for (List<String> row : grid) {
      rows++;
      // > rows=2 row=["b", null] grid=[["a"], ["b", null]]
      System.out.println(1 / (2 - rows));
    }
  }

  public static void pathThatGoesDeeperThanAnInnerFrames() {
    outer(new Order(7, new Line("a", new Line("b", new Line("c", null)))));
  }

  private static int outer(Order o) {
    // > o=Order[first=Line[next=Line[next=Line[sku="c", next=null], sku="b"], sku="a"], id=7]
    return o.first().next().next().sku().length() + inner(o);
  }

  private static int inner(Order given) {
    // > given=Order[id=7, first=Line[sku="a", next=Line]]
    return Fail.now();
  }
}
