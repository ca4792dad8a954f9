package seen;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.LoggerFactory;

/** Failures whose frames hold each kind of value. It needs no class of Rootcause's. */
@SuppressWarnings({"unused", "JdkObsolete", "JavaUtilDate", "ModifiedButNotUsed"})
final class Cases {
  interface Case {
    void run() throws Exception;
  }

  record Line(String sku, List<Integer> sizes) {}

  record Order(String id, int quantity, Line line) {}

  record Customer(String name, String email, String street, LocalDate birthDate) {}

  record Password(String value) {}

  @SuppressWarnings("serial")
  static final class Refused extends SQLException {
    final int status = 409;
    final String table = "orders";

    Refused() {
      super("Cannot write to orders", "23505", 7);
    }
  }

  private final int retries = 3;
  private final List<String> queue = List.of("a", "b");
  private final Object helper = new Line("closed", List.of());

  public static void main(String[] args) throws Exception {
    log("order", Cases::order);
    log("opens", Cases::opens);
    log("wrappers", Cases::wrappers);
    log("locked", Cases::locked);
    log("traps", Cases::traps);
    System.out.println("-- sprung\n" + Traps.SPRUNG);
    log("fields", Cases::raise);
    log("secrets", () -> signIn("hunter2!", "hunter2!".toCharArray(), new byte[] {1, 2}));
    log("personal", Cases::personal);
    log("keys", Cases::keys);
    log("huge", Cases::huge);
  }

  static void log(String title, Case failing) {
    try {
      failing.run();
    } catch (Exception e) {
      LoggerFactory.getLogger(Cases.class).error(title, e);
    }
  }

  private static void fail() {
    throw new IllegalStateException("It failed");
  }

  private static void raise() throws SQLException {
    throw new Refused();
  }

  static void order() {
    new Cases().ship(new Order("o-9", -17, new Line("A-113", List.of(4, 5))));
  }

  private void ship(Order order) {
    int attempt = 2;
    fail();
  }

  private static void opens() {
    Object array = new int[] {1, 2};
    Object map = new TreeMap<>(Map.of("a", List.of(1), "b", TimeUnit.DAYS));
    Object optional = Optional.of(new Line("B-7", List.of()));
    Object price = new BigDecimal("9.90");
    Object day = LocalDate.of(2024, 2, 29);
    AtomicReference<Object> cycle = new AtomicReference<>();
    cycle.set(cycle);
    Object framework = LoggerFactory.getLogger("closed");
    Runnable lambda = () -> {};
    Object injected =
        Proxy.newProxyInstance(
            Cases.class.getClassLoader(), new Class<?>[] {Case.class}, (a, b, c) -> null);
    fail();
  }

  private static void wrappers() {
    Object list = Collections.unmodifiableList(new ArrayList<>(List.of(1, 2)));
    Object map = Collections.unmodifiableMap(Collections.synchronizedMap(Map.of("a", 1)));
    Object sorted = new TreeSet<>(Set.of("y", "x"));
    Set<String> keys = ConcurrentHashMap.newKeySet();
    keys.add("k");
    Properties properties = new Properties();
    properties.setProperty("db.password", "hunter2!");
    fail();
  }

  /** Another thread fails while this one holds the locks. */
  private static void locked() throws Exception {
    Vector<Integer> vector = new Vector<>(List.of(1, 2));
    StringBuffer buffer = new StringBuffer("text");
    List<Integer> list = Collections.synchronizedList(new ArrayList<>(List.of(3)));
    synchronized (vector) {
      synchronized (buffer) {
        synchronized (list) {
          CompletableFuture.runAsync(() -> read(vector, buffer, list)).get();
        }
      }
    }
  }

  private static void read(Object vector, Object buffer, Object list) {
    fail();
  }

  private static void traps() {
    Traps.Bean bean = new Traps.Bean(1);
    Object keyed = Collections.singletonMap(bean, bean);
    Object view = new TreeSet<>(List.of(bean, new Traps.Bean(2))).tailSet(bean);
    Object compared = new TreeSet<>((Integer a, Integer b) -> Traps.spring(a - b)).headSet(1);
    Object subclass = new Traps.OwnList();
    Object wrapped = Collections.unmodifiableList(new Traps.LazyList());
    Object keys = new Traps.OwnMap().keySet();
    Object date = new Traps.OwnDate();
    Object lazy = new Traps.Bean$HibernateProxy();
    Traps.SPRUNG.clear();
    try {
      throw new Traps.OwnException();
    } catch (Traps.OwnException swallowed) {
      fail();
    }
  }

  private static void signIn(String password, char[] typed, byte[] salt) {
    String copy = password;
    String sentence = "Tried " + password + " twice";
    String url = "postgres://app:tiger99@db/orders";
    Object wrapped = new Password("s3same");
    Object byValue = Map.of(password, 1);
    Object headers = Map.of("Authorization", "Token abc123");
    setApiKey("k-12345");
  }

  private static void setApiKey(String value) {
    fail();
  }

  private static void personal() {
    Object customer =
        new Customer("Ada", "ada@example.com", "12 Heron Lane", LocalDate.of(1990, 1, 2));
    String to = "ada@example.com";
    String note = "Paid with 4111 1111 1111 1111 12 27";
    fail();
  }

  static void keys() {
    String cart = "c-170";
    String label = "Cart c-170";
    String token = "t-800";
    int count = 2;
    fail();
  }

  static void huge() {
    first(40, "語".repeat(500), Collections.nCopies(50, "語".repeat(90)).toArray());
  }

  private static void first(int depth, String wide, Object[] many) {
    if (depth == 0) {
      last("x".repeat(1_000_000), new int[1_000_000]);
    }
    second(depth - 1, wide, many);
  }

  private static void second(int depth, String wide, Object[] many) {
    first(depth - 1, wide, many);
  }

  private static void last(String text, int[] numbers) {
    fail();
  }

  static void everyType() throws SQLException {
    Object order = new Order("o-9", -17, new Line("A-113", List.of(4, 5)));
    Object nothing = null;
    boolean paid = true;
    double weight = 1.5;
    Object price = new BigDecimal("9.90");
    char grade = 'b';
    Object unit = TimeUnit.DAYS;
    Object day = Optional.of(LocalDate.of(2024, 2, 29));
    Object map = new TreeMap<>(Map.of("@id", 1, "token", "t-800"));
    Object many = new int[12];
    String text = "x".repeat(5_000);
    raise();
  }
}
