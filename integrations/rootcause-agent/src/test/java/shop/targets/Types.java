package shop.targets;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;

@SuppressWarnings({
  "UnusedVariable",
  "ClassCanBeStatic",
  "ObjectToString",
  "ReturnValueIgnored",
  "InfiniteRecursion"
})
public final class Types {
  private Types() {}

  public static void lambda() {
    String captured = "c";
    // > captured="c" item=7
    Function<Integer, Integer> function = item -> captured.length() + Fail.now();
    // > captured="c"
    List.of(7).forEach(function::apply);
  }

  public static void anonymous() {
    anonymous(2).getAsInt();
  }

  private static IntSupplier anonymous(int captured) {
    return new IntSupplier() {
      long own = 0;

      @Override
      public int getAsInt() {
        // > this.captured=2
        return captured + Fail.now();
      }
    };
  }

  private class Inner {
    int size = 3;

    void run(int n) {
      // > n=1 this.size=3
      Fail.now();
    }
  }

  public static void inner() {
    new Types().new Inner().run(1);
  }

  private static class Base {
    Base(int size) {
      if (size < 0) {
        // > size=-1
        Fail.now();
      }
    }
  }

  private static final class Derived extends Base {
    int field = 4;

    Derived(int size) {
      super(check(size));
      // > size=1 this.field=4
      Fail.now();
    }

    static int check(int given) {
      // > given=0
      return given == 0 ? Fail.now() : given;
    }
  }

  public static void constructors() {
    for (int size = -1; size <= 1; size++) {
      try {
        // > size=-1
        // > size=0
        // > size=1
        System.out.println(new Derived(size));
      } catch (Fail e) {
        e.printStackTrace(System.out);
      }
    }
  }

  private static final class Static {
    static int value;

    static {
      int step = 1;
      // > step=1
      value = Fail.now();
    }
  }

  public static void staticInitializer() {
    int before = 2;
    // > before=2
    System.out.println(Static.value);
  }

  private static final class Instance {
    int first = 1;
    // > this.first=1
    int second = Fail.now();
  }

  public static void instanceInitializer() {
    System.out.println(new Instance());
  }

  private record Range(int from, int to) {
    Range {
      // > from=2 to=1
      Fail.now();
    }
  }

  public static void record() {
    System.out.println(new Range(2, 1));
  }

  private enum Level {
    HIGH {
      @Override
      void apply(Level other) {
        // > other=HIGH
        Fail.now();
      }
    };

    abstract void apply(Level other);
  }

  public static void enumeration() {
    Level.HIGH.apply(Level.HIGH);
  }

  public interface Store<T> {
    void put(T item);

    default void putTwice(T item) {
      // > item="x"
      // > item="proxied"
      put(item);
    }
  }

  private static final class Texts implements Store<String> {
    @Override
    public void put(String text) {
      // > text="x"
      // > text="proxied"
      Fail.now();
    }
  }

  public static void defaultMethodAndBridge() {
    new Texts().putTwice("x");
  }

  @SuppressWarnings("unchecked")
  public static void proxyAndReflection() {
    Object proxy =
        Proxy.newProxyInstance(
            Store.class.getClassLoader(),
            new Class<?>[] {Store.class},
            library.Library.forwardingTo(new Texts()));
    int id = 8;
    // > id=8
    ((Store<String>) proxy).putTwice("proxied");
  }

  public static void recursion() {
    descend(4);
  }

  private static void descend(int n) {
    if (n == 0) {
      // > n=0
      Fail.now();
    }
    try {
      // > n=1
      // > n=2
      // >> in 2 more frames omitted: the innermost and the application's come first
      descend(n - 1);
    } finally {
      System.out.println(n);
    }
  }
}
