package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.libraries.Libraries;
import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.internal.door.LoggedFailure;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What each thread is logging and printing. While a layout prints an entry, the block is among what
 * its root cause's {@code getSuppressed()} returns on that thread, and no carrier is. Every layout
 * calls that method, and nothing shows anywhere else.
 */
public final class Calls {
  private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

  /** A woven method that is running. */
  private static final class Call {
    final @Nullable Call outer = CURRENT.get();
    final Object place;
    final Object argument;
    final Throwable logged;
    LoggedFailure failure = LoggedFailure.NOTHING;
    Runnable done = () -> {};
    boolean capturing;
    boolean printing;

    /** Whether {@code getSuppressed()} gives the block now. */
    boolean showing;

    /** Whether the text has the block by now. */
    boolean shown;

    @Nullable Throwable block;
    @Nullable Throwable root;

    /** Finding it calls the user's code, which may ask for suppressed exceptions in turn. */
    void show(boolean on) {
      root = on && failure != LoggedFailure.NOTHING ? LoggedFailure.rootCause(logged) : null;
      showing = on;
    }

    /** One object, because a printer tells a cycle by identity. */
    @Nullable Throwable block() {
      block = block != null ? block : failure.block();
      return block;
    }

    Call(Object place, Object argument, Throwable logged) {
      this.place = place;
      this.argument = argument;
      this.logged = logged;
      CURRENT.set(this);
    }
  }

  private Calls() {}

  public static List<Join> joins() {
    return List.of(Join.returning("java.lang.Throwable", "getSuppressed\\(", Calls::suppressedOf));
  }

  /** The failure that this thread is logging, or null. */
  public static @Nullable LoggedFailure current() {
    Call call = CURRENT.get();
    return call == null ? null : call.failure;
  }

  /** Whether this thread has captured an entry for the exception, or is printing one. */
  public static boolean isLogging(Throwable exception) {
    Call call = CURRENT.get();
    return call != null && call.logged == exception && call.failure != LoggedFailure.NOTHING;
  }

  /**
   * A logging call, whose argument is an exception or an event.
   *
   * @param isEnabled takes the logger and the argument
   */
  static Join logging(
      String type,
      String method,
      int index,
      Function<Object, Events> events,
      BiPredicate<Object, Object> isEnabled) {
    return bracket(
        type,
        method,
        index,
        (logger, argument) -> {
          Throwable logged =
              argument instanceof Throwable bare ? bare : events.apply(argument).thrown(argument);
          return logged != null && isEnabled.test(logger, argument) ? logged : null;
        },
        (logger, call) -> {
          capture(call);
          if (call.argument != call.logged) {
            events.apply(call.argument).keep(call.argument, call.failure);
          }
        });
  }

  /** A method that prints its argument, or its own object, which is an event. */
  static Join printing(String type, String method, Function<Object, Events> events) {
    return bracket(
        type,
        method,
        0,
        (self, event) -> events.apply(event).thrown(event),
        (printer, call) -> {
          LoggedFailure kept = events.apply(call.argument).kept(call.argument);
          Call outer = call.outer;
          // A logger may hand a copy of the event on.
          call.failure =
              kept != null
                  ? kept
                  : outer != null && outer.logged == call.logged
                      ? outer.failure
                      : LoggedFailure.NOTHING;
          call.done = call.failure.printing();
          call.printing = true;
          call.show(events.apply(call.argument).prints(printer));
        });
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
        thrown,
        (self, call) -> {
          capture(call);
          call.show(true);
        });
  }

  private static Join bracket(
      String type,
      String method,
      int index,
      BiFunction<Object, Object, @Nullable Throwable> thrown,
      BiConsumer<Object, Call> begin) {
    Object place = new Object();
    return Join.around(
        type,
        method,
        index,
        (self, argument) -> {
          Throwable logged =
              argument == null || LoggedFailure.isOff() ? null : thrown.apply(self, argument);
          if (logged != null) {
            begin.accept(self, new Call(place, argument, logged));
          }
        },
        (self, argument) -> {
          Call call = CURRENT.get();
          if (call != null && call.place == place && call.argument == argument) {
            CURRENT.set(call.outer);
            if (call.outer != null && call.outer.place == place) {
              call.outer.shown |= call.shown;
            }
            call.done.run();
          }
        });
  }

  /** What is logged while we capture is left alone, so that nothing leads back in. */
  private static void capture(Call call) {
    for (Call outer = call.outer; outer != null; outer = outer.outer) {
      // One logger may be a bridge to another.
      if (outer.capturing || outer.logged == call.logged) {
        call.failure = outer.failure;
        return;
      }
    }
    call.capturing = true;
    try {
      Libraries.Captured captured = Libraries.capture(call.logged);
      call.failure = captured.failure();
      call.done = captured.done();
    } finally {
      call.capturing = false;
    }
  }

  /** Ties the failure that this thread is logging to an event that has just been made for it. */
  static void keep(Object event, Function<Object, Events> events) {
    Call call = CURRENT.get();
    if (call != null && events.apply(event).thrown(event) == call.logged) {
      events.apply(event).keep(event, call.failure);
    }
  }

  /** The event with a failure that this thread is printing, or null. */
  static @Nullable Object printed() {
    Call call = CURRENT.get();
    return call != null && call.printing && call.failure != LoggedFailure.NOTHING
        ? call.argument
        : null;
  }

  /** Gives the entry that is being printed its fields or its tree, and the block if it lacks it. */
  public static String amend(String entry) {
    Call call = CURRENT.get();
    if (call == null || !call.printing) {
      return entry;
    }
    boolean hasBlock = call.showing || call.shown;
    call.shown = true;
    return (hasBlock ? call.failure.withoutBlock() : call.failure).inEntry(entry, call.logged);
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
    Call call = CURRENT.get();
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
