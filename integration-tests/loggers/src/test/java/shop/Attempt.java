package shop;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** One call on one logger, which counts how often the application's own code runs. */
final class Attempt {
  private static final ThreadLocal<Attempt> CURRENT = new ThreadLocal<>();

  final Call call;
  final String message;
  final Throwable failure;
  private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();

  Attempt(String logger, Call call) {
    this.call = call;
    this.message = "entry " + logger + " " + call.id() + " " + call.verdict();
    this.failure = call.oddity().create(this::count);
  }

  /** Runs the logging call, and says what it threw and what it called. */
  String observe(Runnable logging) {
    counts.clear();
    CURRENT.set(this);
    String threw = thrownBy(logging);
    CURRENT.remove();
    return threw + "\t" + counts;
  }

  static String thrownBy(Runnable action) {
    try {
      action.run();
      return "nothing";
    } catch (RuntimeException | Error e) {
      return e.getClass().getName();
    }
  }

  String supply() {
    count("supplier");
    return message;
  }

  Object argument() {
    return new Object() {
      @Override
      public String toString() {
        count("argument");
        return "o-9";
      }
    };
  }

  static boolean filter(String message, String word) {
    Attempt current = CURRENT.get();
    if (current != null) {
      current.count("filter");
    }
    return message.contains(word);
  }

  static String globalFilter() {
    Attempt current = CURRENT.get();
    if (current == null) {
      return "NEUTRAL";
    }
    current.count("global-filter");
    return switch (current.call.verdict()) {
      case GLOBALLY_ON -> "ACCEPT";
      case GLOBALLY_OFF -> "DENY";
      default -> "NEUTRAL";
    };
  }

  private void count(String code) {
    counts.merge(code, 1, Integer::sum);
  }
}
