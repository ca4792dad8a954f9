package dev.rootcause.agent.internal.loggers;

import dev.rootcause.agent.internal.caught.Selection;
import dev.rootcause.agent.internal.libraries.Libraries;
import dev.rootcause.agent.internal.values.Preparation;
import dev.rootcause.agent.internal.values.RecordedValues;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.internal.door.sources.Caught;
import java.util.List;
import java.util.function.Consumer;

/** Has an entry assembled, with what its thread has caught before it. */
public final class Capture {
  private static volatile Consumer<Throwable> mentions = exception -> {};

  private Capture() {}

  /** Sets who hears of a library's own exception whose message is in a warning. */
  public static void onMention(Consumer<Throwable> listener) {
    mentions = listener;
  }

  /** What is logged meanwhile is left alone, so that nothing leads back in. */
  static void exception(Call call, Throwable logged, boolean isWarning) {
    for (Call outer = call.outer; outer != null; outer = outer.outer) {
      // One logger may be a bridge to another.
      if (outer.capturing || outer.logged == logged) {
        call.failure = outer.failure;
        return;
      }
    }
    call.capturing = true;
    try {
      Libraries.Captured captured = exception(logged, isWarning);
      call.failure = captured.failure();
      call.done = captured.done();
    } finally {
      call.capturing = false;
    }
  }

  /** Under {@code rootcause.logs=off}, this is for the failure file alone. */
  static Libraries.Captured exception(Throwable logged, boolean isWarning) {
    Preparation.await();
    Caught caught =
        isWarning && lists() && Selection.isWorthMaking()
            ? Selection.forLogged(logged, Libraries.traceId())
            : Caught.NONE;
    Libraries.Captured captured = RecordedValues.listing(caught, () -> Libraries.capture(logged));
    return LoggedFailure.isOff()
        ? new Libraries.Captured(LoggedFailure.NOTHING, captured.done())
        : captured;
  }

  /** Whether an entry of this thread could list anything, or tell the failure file of it. */
  static boolean mayList() {
    return Selection.isWorthMaking() && (lists() || Libraries.haveAFile());
  }

  private static boolean lists() {
    return SettingsDoor.showsCaught() && !LoggedFailure.isOff();
  }

  /** Takes the entry's message and its arguments. */
  static void warning(Call call, List<?> words) {
    Call outer = call.outer;
    if (outer != null) {
      // Either one logger is a bridge to another, or an appender has trouble of its own.
      boolean isBridge = outer.logged == null && !outer.printing;
      call.failure = isBridge ? outer.failure : LoggedFailure.NOTHING;
      return;
    }
    call.capturing = true;
    try {
      Preparation.await();
      Caught caught =
          mayList() ? Selection.forWarning(words, Libraries.traceId(), mentions) : Caught.NONE;
      if (!caught.exceptions().isEmpty() && lists()) {
        call.failure = RecordedValues.listing(caught, Libraries::captureCaught);
      }
    } finally {
      call.capturing = false;
    }
  }
}
