package library;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.util.List;

/** Code that is not woven. */
@SuppressWarnings("UnusedVariable")
public final class Library {
  private Library() {}

  public static InvocationHandler forwardingTo(Object target) {
    return (proxy, method, arguments) -> {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    };
  }

  /** It has more fields than show. */
  public static final class Cell {
    private final boolean locked = true;
    private final int width = 0;
    private final int column = 2;
    private final Object sheet = new Object();
    private final String name;

    public Cell(String name) {
      this.name = name;
    }

    public int height() {
      return width;
    }
  }

  /** It keeps what earlier work left in it. */
  public static final class Reader {
    public final StringBuilder text = new StringBuilder("CANARY");
    public final String[] names = {"CANARY"};
    public final int[] codes = {67, 65};
  }

  /** Its name says nothing of a parser, but a guess once took it for one. */
  public static final class Flexpay {
    private final String value = "CANARY";
  }

  public static int failAfterClearing(List<?> list, Object item) {
    list.clear();
    return 1 / list.size();
  }
}
