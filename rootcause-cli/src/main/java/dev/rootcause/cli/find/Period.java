package dev.rootcause.cli.find;

import dev.rootcause.cli.time.Bound;
import dev.rootcause.cli.time.Time;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The period that the user asks for. It includes both ends, and either may be open. */
public record Period(@Nullable Bound since, @Nullable Bound until) {

  /** Where a time is. */
  enum Fit {
    INSIDE,
    OUTSIDE,
    UNKNOWN
  }

  public boolean isAll() {
    return since == null && until == null;
  }

  public boolean isEmpty() {
    return since != null
        && until != null
        && since.millisTo(until.time()).orElse(0) < 0
        && !spansMidnight();
  }

  /** Such as from 23:50 to 00:10. */
  private boolean spansMidnight() {
    return since != null
        && until != null
        && since.time().kind() == Time.Kind.NO_DATE
        && until.time().kind() == Time.Kind.NO_DATE
        && until.time().millis() < since.time().millis();
  }

  Fit fit(@Nullable Time time) {
    if (isAll()) {
      return Fit.INSIDE;
    }
    if (time == null) {
      return Fit.UNKNOWN;
    }
    OptionalLong afterStart = since == null ? OptionalLong.of(0) : since.millisTo(time);
    OptionalLong afterEnd = until == null ? OptionalLong.of(0) : until.millisTo(time);
    if (afterStart.isEmpty() || afterEnd.isEmpty()) {
      return Fit.UNKNOWN;
    }
    boolean hasBegun = afterStart.getAsLong() >= 0;
    boolean goesOn = afterEnd.getAsLong() <= 0;
    return (hasBegun && goesOn) || (spansMidnight() && (hasBegun || goesOn))
        ? Fit.INSIDE
        : Fit.OUTSIDE;
  }

  public String text() {
    String start = since == null ? "" : "since " + since.time().text() + " ";
    return (start + (until == null ? "" : "until " + until.time().text())).strip();
  }
}
