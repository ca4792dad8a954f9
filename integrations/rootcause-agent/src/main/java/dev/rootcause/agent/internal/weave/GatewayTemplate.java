package dev.rootcause.agent.internal.weave;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What {@link Gateway} defines under another name. It may use {@code java.base} alone. */
@SuppressWarnings({"NonFinalStaticField", "NullAway.Init"})
public final class GatewayTemplate {
  /** So that a second copy of the jar finds the first. */
  public static volatile Class<?> agent;

  /** Where an application's library knocks, with its version of the entrance and its side of it. */
  public static volatile BiFunction<Integer, Object, Object> entrance;

  /** Each is set once, before any class that calls it is woven. */
  @SuppressWarnings({"unchecked", "rawtypes", "MutablePublicArray"})
  public static final BiFunction<Object, Object, Object>[] ADVICE = new BiFunction[256];

  public static Predicate<Throwable> room;

  public static BiPredicate<Throwable, String> interest;

  public static volatile Consumer<Throwable> arguments;

  public static volatile Runnable tasks;

  public static volatile Consumer<Object[]> recorder;

  private static final CallSite NOTHING =
      new ConstantCallSite(MethodHandles.empty(MethodType.methodType(void.class)));

  private GatewayTemplate() {}

  /** Returns the advice's answer, or the first argument if it fails. */
  public static Object call(Object first, Object second, int number) {
    try {
      return ADVICE[number].apply(first, second);
    } catch (Throwable ours) {
      return first;
    }
  }

  public static boolean hasRoomFor(Throwable exception) {
    return room.test(exception);
  }

  public static boolean wants(Throwable exception, String site) {
    return interest.test(exception, site);
  }

  public static void given(Object argument) {
    try {
      if (argument instanceof Throwable exception) {
        arguments.accept(exception);
      }
    } catch (Throwable ours) {
      // The method runs all the same.
    }
  }

  public static void newTask() {
    try {
      tasks.run();
    } catch (Throwable ours) {
      // The method runs all the same.
    }
  }

  /** The bootstrap method of {@link ColdPath}. */
  public static CallSite link(MethodHandles.Lookup caller, String name, MethodType type) {
    return NOTHING;
  }

  public static Throwable thrown(Throwable exception, String site) {
    return record(new Object[] {exception, site});
  }

  public static Throwable thrown(Throwable exception, String site, Object a) {
    return record(new Object[] {exception, site, a});
  }

  public static Throwable thrown(Throwable exception, String site, Object a, Object b) {
    return record(new Object[] {exception, site, a, b});
  }

  public static Throwable thrown(Throwable exception, String site, Object a, Object b, Object c) {
    return record(new Object[] {exception, site, a, b, c});
  }

  public static Throwable thrown(
      Throwable exception, String site, Object a, Object b, Object c, Object d) {
    return record(new Object[] {exception, site, a, b, c, d});
  }

  public static Throwable thrown(
      Throwable exception, String site, Object a, Object b, Object c, Object d, Object e) {
    return record(new Object[] {exception, site, a, b, c, d, e});
  }

  public static Throwable thrown(
      Throwable exception,
      String site,
      Object a,
      Object b,
      Object c,
      Object d,
      Object e,
      Object f) {
    return record(new Object[] {exception, site, a, b, c, d, e, f});
  }

  public static Throwable thrown(Throwable exception, String site, Object[] values) {
    Object[] all = new Object[2 + values.length];
    all[0] = exception;
    all[1] = site;
    System.arraycopy(values, 0, all, 2, values.length);
    return record(all);
  }

  // The JDK's own methods for this would be inlined, and double a stub's machine code.

  public static Object box(boolean value) {
    return value;
  }

  public static Object box(char value) {
    return value;
  }

  public static Object box(byte value) {
    return value;
  }

  public static Object box(short value) {
    return value;
  }

  public static Object box(int value) {
    return value;
  }

  public static Object box(float value) {
    return value;
  }

  public static Object box(long value) {
    return value;
  }

  public static Object box(double value) {
    return value;
  }

  /** The stub catches what this throws. */
  private static Throwable record(Object[] all) {
    recorder.accept(all);
    return (Throwable) all[0];
  }
}
