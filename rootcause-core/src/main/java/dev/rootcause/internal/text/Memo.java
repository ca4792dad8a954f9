package dev.rootcause.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers a function's answers for names. It is bounded: when it is full, it starts again. */
public final class Memo<V> implements Function<String, V> {
  private static final int MAX_NAMES = 4_096;
  private static final int MAX_LENGTH = 256;

  private final Map<String, V> answers = new ConcurrentHashMap<>();
  private final Function<String, V> function;

  public Memo(Function<String, V> function) {
    this.function = function;
  }

  /** The function runs under no lock, for it may load a class. */
  @Override
  public V apply(String name) {
    V answer = answers.get(name);
    if (answer == null) {
      answer = function.apply(name);
      if (answers.size() >= MAX_NAMES) {
        answers.clear();
      }
      if (name.length() <= MAX_LENGTH) {
        answers.put(name, answer);
      }
    }
    return answer;
  }
}
