package dev.rootcause.cli.time;

import org.jspecify.annotations.Nullable;

/** The first and the last of some times. Only those of the kind that says most count. */
public final class Span {
  private @Nullable Time first;
  private @Nullable Time last;

  public void add(@Nullable Time time) {
    if (time == null) {
      return;
    }
    if (first == null || last == null || time.kind().compareTo(first.kind()) > 0) {
      first = time;
      last = time;
    } else if (time.kind() == first.kind()) {
      first = time.millis() < first.millis() ? time : first;
      last = time.millis() > last.millis() ? time : last;
    }
  }

  public void add(Span other) {
    add(other.first);
    add(other.last);
  }

  public @Nullable Time first() {
    return first;
  }

  public @Nullable Time last() {
    return last;
  }

  public String text() {
    if (first == null || last == null) {
      return "time unknown";
    }
    if (first.millis() == last.millis()) {
      return first.text();
    }
    long days = Math.floorDiv(last.millis(), Time.DAY) - Math.floorDiv(first.millis(), Time.DAY);
    boolean hidesDays = first.kind() == Time.Kind.NO_DATE && days > 0;
    return first.text() + " to " + last.text() + (hidesDays ? " on a later day" : "");
  }
}
