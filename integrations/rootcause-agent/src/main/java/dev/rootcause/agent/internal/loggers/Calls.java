package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What each thread is logging and printing. While a layout prints an entry, the block is among what
 * its root cause's {@code getSuppressed()} returns on that thread, and no carrier is. Every layout
 * calls that method, and nothing shows anywhere else.
 */
public final class Calls {
  private Calls() {}

  public static List<Join> joins() {
    return List.of(Join.returning("java.lang.Throwable", "getSuppressed\\(", Calls::suppressedOf));
  }

  /** The failure that this thread is logging, or null. */
  public static @Nullable LoggedFailure current() {
    Call call = Call.current();
    return call == null || call.logged == null ? null : call.failure;
  }

  /** Whether this thread has captured an entry for the exception, or is printing one. */
  public static boolean isLogging(Throwable exception) {
    Call call = Call.current();
    return call != null && call.logged == exception && call.failure != LoggedFailure.NOTHING;
  }

  /**
   * A logging call, whose first argument is an event.
   *
   * @param isEnabled takes the logger and the event
   */
  static Join logging(
      String type,
      String method,
      Function<Object, Events> readers,
      BiPredicate<Object, Object> isEnabled) {
    return bracket(
        type,
        method,
        0,
        (place, logger, event) -> {
          Events events = readers.apply(event);
          Throwable logged = events.thrown(event);
          if (logged == null) {
            if (Warnings.mayGetABlock(event, events) && isEnabled.test(logger, event)) {
              Warnings.capture(new Call(place, event, null), events);
            }
          } else if (LoggedFailure.isWanted() && isEnabled.test(logger, event)) {
            Call call = new Call(place, event, logged);
            Capture.exception(call, logged, events.isWarning(event));
            events.keep(event, call.failure);
          }
        });
  }

  /**
   * A logging call, one of whose arguments is an exception or null.
   *
   * @param isWarning takes the method's object, or what {@link Join#withFirst} puts in its place
   */
  static Join loggingException(String type, String method, int index, Predicate<Object> isWarning) {
    return bracket(
        type,
        method,
        index,
        (place, first, argument) -> {
          if (LoggedFailure.isWanted()) {
            Throwable logged = (Throwable) argument;
            Capture.exception(new Call(place, logged, logged), logged, isWarning.test(first));
          }
        });
  }

  /** A method that prints its argument, or its own object, which is an event. */
  static Join printing(String type, String method, Function<Object, Events> readers) {
    return printing(type, method, readers, true);
  }

  /** The same for a method whose text gets the block only if the event has no exception. */
  static Join printingWarnings(String type, String method, Function<Object, Events> readers) {
    return printing(type, method, readers, false);
  }

  private static Join printing(
      String type, String method, Function<Object, Events> readers, boolean alsoExceptions) {
    return bracket(
        type,
        method,
        0,
        (place, printer, event) -> {
          Events events = readers.apply(event);
          Throwable logged = events.thrown(event);
          if (logged == null) {
            printWarning(place, printer, event, events);
          } else if (alsoExceptions && !LoggedFailure.isOff()) {
            printException(new Call(place, event, logged), printer, events);
          }
        });
  }

  private static void printException(Call call, Object printer, Events events) {
    LoggedFailure kept = events.kept(call.argument);
    Call outer = call.outer;
    if (kept != null) {
      call.failure = kept;
    } else if (outer != null && outer.logged == call.logged) {
      // A logger may hand a copy of the event on.
      call.failure = outer.failure;
    }
    call.done = call.failure.printing();
    call.printing = true;
    call.show(events.prints(printer));
  }

  private static void printWarning(Object place, Object printer, Object event, Events events) {
    LoggedFailure kept = Warnings.kept(event, events);
    if (kept != LoggedFailure.NOTHING) {
      Call call = new Call(place, event, null);
      call.failure = kept;
      call.printing = true;
      call.takesLines = events.printsStackTraces(printer);
    }
  }

  /**
   * A method that prints an exception at once, given what finds that in its object and argument.
   */
  static Join loggingAndPrinting(
      String type, String method, BiFunction<Object, Object, @Nullable Throwable> thrown) {
    return bracket(
        type,
        method,
        0,
        (place, self, argument) -> {
          Throwable logged = thrown.apply(self, argument);
          if (logged != null && LoggedFailure.isWanted()) {
            Call call = new Call(place, argument, logged);
            Capture.exception(call, logged, true);
            call.show(true);
          }
        });
  }

  /** The start of a woven method, which makes a {@link Call} if it has anything to do. */
  private interface Begin {
    void at(Object place, Object self, Object argument);
  }

  private static Join bracket(String type, String method, int index, Begin begin) {
    Object place = new Object();
    return Join.around(
        type,
        method,
        index,
        (self, argument) -> {
          if (argument != null) {
            begin.at(place, self, argument);
          }
        },
        (self, argument) -> Call.end(place, argument));
  }

  /** Runs the start of a warning's logging call, where nothing else is done inside the call. */
  static void warning(Object argument, Consumer<Call> capture) {
    Object place = new Object();
    try {
      capture.accept(new Call(place, argument, null));
    } finally {
      Call.end(place, argument);
    }
  }

  /** Ties what this thread is logging to an event that has just been made for it. */
  static void keep(Object event, Function<Object, Events> readers) {
    Events events = readers.apply(event);
    Throwable logged = events.thrown(event);
    if (logged == null) {
      if (Warnings.mayGetABlock(event, events)) {
        warning(event, call -> Warnings.capture(call, events));
      }
      return;
    }
    Call call = Call.current();
    if (call != null && logged == call.logged) {
      events.keep(event, call.failure);
    }
  }

  /** The event with a failure that this thread is printing, or null. */
  static @Nullable Object printed() {
    Call call = Call.current();
    return call != null && call.printing && call.failure != LoggedFailure.NOTHING
        ? call.argument
        : null;
  }

  /** Gives the entry that is being printed its fields or its tree, and the block if it lacks it. */
  public static String amend(String entry) {
    Call call = Call.current();
    if (call == null || !call.printing) {
      return entry;
    }
    boolean takesBlock = !call.shown && (call.logged == null ? call.takesLines : !call.showing);
    call.shown |= takesBlock || call.logged != null;
    LoggedFailure failure = takesBlock ? call.failure : call.failure.withoutBlock();
    return call.logged == null ? failure.inWarning(entry) : failure.inEntry(entry, call.logged);
  }

  /** The same, if the entry has no exception. */
  static Object amendWarning(Object entry) {
    Call call = Call.current();
    return call != null && call.logged == null ? amend((String) entry) : entry;
  }

  /** Bytes that are not text in this encoding stay as they are. */
  public static byte[] amend(byte[] entry, Charset charset) {
    String text = new String(entry, charset);
    String amended = amend(text);
    return amended.equals(text) || !Arrays.equals(text.getBytes(charset), entry)
        ? entry
        : amended.getBytes(charset);
  }

  private static Object suppressedOf(Object own, Object exception) {
    Call call = Call.current();
    if (call == null) {
      return TestRunners.suppressedOf(own, exception);
    }
    return call.showing
        ? with((Throwable[]) own, call.failure, call.root == exception ? call.block() : null)
        : own;
  }

  /** The suppressed exceptions with a block, and without the carriers that it makes needless. */
  static Throwable[] with(Throwable[] own, LoggedFailure failure, @Nullable Throwable block) {
    List<Throwable> all = new ArrayList<>(List.of(own));
    all.removeIf(each -> failure.absorbs(each.getClass().getName()));
    if (block != null) {
      all.add(block);
    }
    return all.toArray(new Throwable[0]);
  }
}
