package dev.rootcause.internal;

import dev.rootcause.internal.door.SpanSource;
import dev.rootcause.spi.Section;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the sources say of the exceptions in one output. Each is asked once, because an output may
 * be built several times and some answers are only given once.
 */
public final class Findings {
  private final SpanSource.Occasion occasion;
  private final IdentityHashMap<Throwable, List<Entry>> answers = new IdentityHashMap<>(4);
  private @Nullable List<Entry> logged;

  public Findings(SpanSource.Occasion occasion) {
    this.occasion = occasion;
  }

  public static Findings forPrinting() {
    return new Findings(SpanSource.Occasion.PRINTING);
  }

  /** What to show on a plain exception whose nearest report above is {@code above}. */
  public List<Entry> ofPlain(Throwable plain, @Nullable ReportState above) {
    List<Entry> fixed = above == null ? null : above.knownOf(plain);
    return fixed != null
        ? fixed
        : answers.computeIfAbsent(plain, key -> Sources.attachmentsOf(key, occasion));
  }

  /** The spans that recorded a report. */
  public List<Entry> ofReport(Throwable report) {
    return answers.computeIfAbsent(
        report, key -> entries(Sources.askSpans(spans -> spans.thrownIn(key, occasion))));
  }

  /** The spans open at the logging call, if this is one. */
  public List<Entry> ofLoggingCall() {
    if (logged == null) {
      boolean logging = occasion == SpanSource.Occasion.LOGGING;
      logged = entries(logging ? Sources.askSpans(SpanSource::loggedIn) : null);
    }
    return logged;
  }

  private static List<Entry> entries(@Nullable Section section) {
    return section == null ? List.of() : List.of(Entry.of(null, section));
  }
}
