package dev.rootcause.internal.tree;

import dev.rootcause.internal.plugin.Sources;
import dev.rootcause.internal.plugin.SpanSource;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The attachments of the exceptions in one output. The sources are asked once for each, because an
 * output may be built several times and some answers are only given once.
 */
public final class Findings {
  private final SpanSource.Occasion occasion;
  private final boolean here;
  private final IdentityHashMap<Throwable, List<Entry>> answers = new IdentityHashMap<>(4);
  private @Nullable List<Entry> logged;

  public Findings(SpanSource.Occasion occasion) {
    this(
        occasion,
        occasion == SpanSource.Occasion.LOGGING || occasion == SpanSource.Occasion.NAMING);
  }

  /** Takes whether this thread's open spans stand in for unknown ones. */
  public Findings(SpanSource.Occasion occasion, boolean here) {
    this.occasion = occasion;
    this.here = here;
  }

  /** What a report holds, or what is known of a plain exception beneath the {@code nearest} one. */
  public List<Entry> of(Throwable throwable, @Nullable ReportState nearest) {
    ReportState own = ReportAccess.stateOf(throwable);
    List<Entry> fixed =
        own != null
            ? own.entries()
            : nearest == null ? null : nearest.plainAttachments.get(throwable);
    return fixed != null ? fixed : answers.computeIfAbsent(throwable, this::ofPlain);
  }

  private List<Entry> ofPlain(Throwable plain) {
    List<Entry> entries = new ArrayList<>(Notes.escapedWith(plain));
    boolean usesUp =
        occasion == SpanSource.Occasion.WRAPPING || occasion == SpanSource.Occasion.LOGGING;
    // The same object may be thrown next from outside these notes.
    if (!entries.isEmpty() && usesUp && Throwables.looksPreallocated(plain)) {
      Notes.forgetEscaped();
    }
    Sources.attachmentsOf(plain, occasion).forEach(value -> entries.add(Entry.of(null, value)));
    return entries;
  }

  /** The spans that recorded a report. */
  List<Entry> ofReport(Throwable report) {
    return answers.computeIfAbsent(report, key -> ask(spans -> spans.thrownIn(key, occasion)));
  }

  /** The spans open at the logging call, if this is one. */
  List<Entry> ofLoggingCall() {
    if (logged == null) {
      logged = here ? ask(SpanSource::loggedIn) : List.of();
    }
    return logged;
  }

  private static List<Entry> ask(Function<SpanSource, @Nullable Section> question) {
    Section section = Sources.askSpans(question);
    return section == null ? List.of() : List.of(Entry.of(null, section));
  }
}
