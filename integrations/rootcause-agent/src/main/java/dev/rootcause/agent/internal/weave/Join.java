package dev.rootcause.agent.internal.weave;

import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place where a class calls the agent.
 *
 * @param type a class's name, or after {@code *} how such names end
 * @param method the name and the start of the descriptor, as a regular expression
 * @param argument which one {@link #before} and {@link #after} are given, counted from 0; or -1 for
 *     the object
 * @param first which argument {@link #before} is given in place of the method's object, or -1
 * @param callee if set, {@link #result} is given what calls of this name return inside the method
 * @param required whether to say so if the class loads without such a place
 */
public record Join(
    String type,
    Pattern method,
    int argument,
    int first,
    @Nullable BiConsumer<Object, Object> before,
    @Nullable BiConsumer<Object, Object> after,
    @Nullable String callee,
    @Nullable BinaryOperator<Object> result,
    boolean required) {

  /**
   * Tells {@code before} and, however the method ends, {@code after} of its object and argument.
   */
  public static Join around(
      String type,
      String method,
      int argument,
      BiConsumer<Object, Object> before,
      @Nullable BiConsumer<Object, Object> after) {
    return new Join(
        type,
        Pattern.compile(method),
        argument,
        -1,
        before,
        after,
        null,
        null,
        !type.startsWith("*"));
  }

  /** Runs the advice at each call of the method, if the class has one. */
  public static Join entering(String type, String method, Runnable advice) {
    return around(type, method, -1, (self, same) -> advice.run(), null).optional();
  }

  /** Passes the method's result and its object to {@code result}, and returns the answer. */
  public static Join returning(String type, String method, BinaryOperator<Object> result) {
    return new Join(
        type, Pattern.compile(method), 0, -1, null, null, null, result, !type.startsWith("*"));
  }

  /** Does the same with the result of each call of {@code callee} that the method makes. */
  public static Join calling(
      String type, String method, String callee, BinaryOperator<Object> result) {
    return new Join(type, Pattern.compile(method), 0, -1, null, null, callee, result, true);
  }

  /** For a place that only some versions have. */
  public Join optional() {
    return new Join(type, method, argument, first, before, after, callee, result, false);
  }

  /** For advice that needs a second argument more than the method's object. */
  public Join withFirst(int index) {
    return new Join(type, method, argument, index, before, after, callee, result, required);
  }
}
