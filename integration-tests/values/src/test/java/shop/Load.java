package shop;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import library.Library.Memo;

/** Throws a great many exceptions, and says what their entries had. */
@SuppressWarnings({"UnusedVariable", "InfiniteRecursion"})
public final class Load {
  private static final PrintStream OUT = System.out;
  private static final ThreadLocal<ByteArrayOutputStream> PRINTED =
      ThreadLocal.withInitial(ByteArrayOutputStream::new);

  private Load() {}

  public static void main(String[] args) throws Exception {
    System.setErr(
        new PrintStream(
            new OutputStream() {
              @Override
              public void write(int next) {
                PRINTED.get().write(next);
              }
            }));
    OUT.println(
        "not inlined: "
            + Stream.of(Class.forName("java.lang.RootcauseGateway").getMethods())
                .filter(method -> method.getName().matches("wants|thrown|box"))
                .map(method -> Arrays.toString(method.getAnnotations()))
                .distinct()
                .toList());
    OUT.println(
        "stable: "
            + Arrays.toString(
                Class.forName("java.lang.RootcauseGateway").getField("ADVICE").getAnnotations()));
    overflow();
    controlFlow();
    OUT.println("storm: " + entriesWith(id -> parse("n" + id), "text=\"n%d\"", "values missing"));
    Memo memo = new Memo(() -> parse("first"));
    entryOf(id -> memo.run(), 0);
    OUT.println("shared: " + entriesWith(id -> memo.run(), "and logged before"));
    OUT.println("together: " + together());
    preallocated();
    memory();
    collected();
  }

  private static String entryOf(IntConsumer work, int id) {
    try {
      work.accept(id);
      return "";
    } catch (RuntimeException | StackOverflowError e) {
      PRINTED.get().reset();
      e.printStackTrace();
      return Entries.own(PRINTED.get().toString(StandardCharsets.UTF_8));
    }
  }

  private static int parse(String text) {
    return Integer.parseInt(text);
  }

  private static int ping(int depth) {
    return pong(depth + 1) + 1;
  }

  private static int pong(int depth) {
    return ping(depth + 1) + 1;
  }

  /** It comes first, while the recorder has not yet run. */
  private static void overflow() {
    String entry = entryOf(Load::ping, 0);
    OUT.println(
        "overflow: "
            + entry.lines().findFirst().orElseThrow()
            + " "
            + entry.contains("): depth=")
            + " "
            + entry.contains("at dev.rootcause"));
  }

  private static boolean isNumber(String text) {
    try {
      return parse(text) >= 0;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static void rare(int order) {
    parse("rare");
  }

  private static void controlFlow() {
    for (int i = 0; i < 5_000; i++) {
      isNumber("noise");
    }
    String entry = entryOf(Load::rare, 17);
    OUT.println(
        "rare: "
            + entry.contains("order=17")
            + " "
            + entry.contains("text=\"rare\"")
            + " "
            + entry.contains("noise"));
  }

  /** How many of 200 threads, which all fail before any logs, have their own values. */
  private static int together() throws InterruptedException {
    CountDownLatch failed = new CountDownLatch(200);
    AtomicInteger whole = new AtomicInteger();
    List<Thread> threads =
        IntStream.range(0, 200)
            .mapToObj(id -> new Thread(() -> whole.addAndGet(logLater(id, failed) ? 1 : 0)))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return whole.get();
  }

  private static boolean logLater(int id, CountDownLatch failed) {
    try {
      return refuse("order " + id);
    } catch (IllegalStateException e) {
      failed.countDown();
      try {
        failed.await();
      } catch (InterruptedException interrupted) {
        return false;
      }
      e.printStackTrace();
      String entry = PRINTED.get().toString(StandardCharsets.UTF_8);
      return entry.contains("order=\"order " + id + '"') && entry.contains("id=" + id + " ");
    }
  }

  @SuppressWarnings("DoNotCallSuggester")
  private static boolean refuse(String order) {
    throw new IllegalStateException();
  }

  /** How many of 1,000 entries from four threads have one of the texts. */
  private static int entriesWith(IntConsumer work, String... texts) throws Exception {
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      int id = i;
      tasks.add(
          () -> {
            String entry = entryOf(work, id);
            return Stream.of(texts).anyMatch(text -> entry.contains(text.formatted(id)));
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(4);
    int count = 0;
    for (Future<Boolean> has : pool.invokeAll(tasks)) {
      count += has.get() ? 1 : 0;
    }
    pool.shutdown();
    return count;
  }

  private static int divide(int id, int by) {
    return id / by;
  }

  private static void preallocated() {
    while (true) {
      try {
        divide(-1, 0);
      } catch (ArithmeticException e) {
        if (e.getStackTrace().length == 0) {
          break;
        }
      }
    }
    int wrong = 0;
    for (int i = 0; i < 100; i++) {
      String entry = entryOf(id -> divide(id, 0), i);
      wrong += Pattern.compile("divide.*: id=(?!" + i + " )").matcher(entry).find() ? 1 : 0;
    }
    OUT.println("preallocated: " + wrong);
  }

  private static void large(String a, String b, String c) {
    throw new IllegalStateException();
  }

  /** Each exception is logged, and is kept. */
  private static void memory() {
    List<Throwable> kept = new ArrayList<>();
    long before = 0;
    for (int i = 0; i < 2_400; i++) {
      before = i == 1_200 ? used() : before;
      try {
        large((i + " ").repeat(400), (i + ",").repeat(400), (i + ";").repeat(400));
      } catch (IllegalStateException e) {
        PRINTED.get().reset();
        e.printStackTrace();
        kept.add(e);
      }
    }
    OUT.println("bytes for each exception: " + (used() - before) / (kept.size() / 2));
  }

  private static long used() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Its own loader loads it again. */
  public static final class Plugin implements Consumer<Object> {
    int size = 3;

    static final class Refused extends RuntimeException {}

    @Override
    public void accept(Object given) {
      Plugin self = this;
      throw new Refused();
    }
  }

  @SuppressWarnings("unchecked")
  private static List<WeakReference<?>> usePlugin() throws Exception {
    URL classes = Load.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      var plugin =
          (Consumer<Object>)
              loader.loadClass(Plugin.class.getName()).getConstructor().newInstance();
      Object given = new ArrayList<>(List.of(plugin));
      OUT.println(
          "plugin: " + entryOf(id -> plugin.accept(given), 0).contains("self=Plugin[size=3]"));
      return List.of(new WeakReference<>(loader), new WeakReference<>(given));
    }
  }

  private static void collected() throws Exception {
    List<WeakReference<?>> all = usePlugin();
    for (int i = 0; i < 50 && !all.stream().allMatch(it -> it.refersTo(null)); i++) {
      System.gc();
    }
    OUT.println("collected: " + all.stream().map(it -> it.refersTo(null)).toList());
  }
}
