package dev.rootcause.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.facts.FactSource.Occasion;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.door.facts.RowText;
import dev.rootcause.internal.door.facts.Sources;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.secrets.Variables;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The attachments of the exceptions in one output. The sources are asked once for each, because a
 * tree may be read several times and some answers are only given once.
 */
public final class Findings {
  private static final int MIN_ROW = 300;
  private static final int MAX_ROW = 850;

  private final Occasion occasion;
  private final @Nullable Throwable logged;
  private final IdentityHashMap<Throwable, List<Entry>> ofPlain = new IdentityHashMap<>(4);
  private final IdentityHashMap<Throwable, List<Entry>> found = new IdentityHashMap<>(4);
  private @Nullable List<Entry> around;

  /** Takes the exception whose logging call this thread stands in, if it does. */
  public Findings(Occasion occasion, @Nullable Throwable logged) {
    this.occasion = occasion;
    this.logged = logged;
  }

  /** What a report holds, or what is known of a plain exception beneath the {@code nearest} one. */
  public List<Entry> of(Throwable throwable, @Nullable ReportState nearest) {
    ReportState own = ReportAccess.stateOf(throwable);
    List<Entry> fixed =
        own != null
            ? own.entries()
            : nearest == null ? null : nearest.plainAttachments.get(throwable);
    return fixed != null ? fixed : ofPlain.computeIfAbsent(throwable, this::ofPlain);
  }

  private List<Entry> ofPlain(Throwable plain) {
    List<Entry> entries = new ArrayList<>(Notes.escapedWith(plain));
    boolean usesUp = occasion == Occasion.WRAPPING || occasion == Occasion.LOGGING;
    // The same object may be thrown next from outside these notes.
    if (!entries.isEmpty() && usesUp && Throwables.looksPreallocated(plain)) {
      Notes.forgetEscaped();
    }
    entries.addAll(entriesOf(Sources.attachmentsOf(plain)));
    entries.addAll(found(plain));
    return entries;
  }

  /** What the sources know of an exception. */
  List<Entry> found(Throwable exception) {
    return found.computeIfAbsent(
        exception, key -> entriesOf(Sources.all(source -> source.about(key, occasion))));
  }

  /** What surrounds the logging call, if this is one. */
  List<Entry> around(Map<String, String> ids) {
    Throwable exception = logged;
    if (around == null && exception != null) {
      String trace = ids.get("trace_id");
      around =
          entriesOf(
              Sources.all(source -> source.around(exception, occasion, trace, ids.get("span_id"))));
    }
    return around == null ? List.of() : around;
  }

  private static List<Entry> entriesOf(List<?> answers) {
    List<Entry> entries = new ArrayList<>(answers.size());
    for (Object answer : answers) {
      entries.add(Entry.of(null, answer instanceof Facts facts ? redacted(facts) : answer));
    }
    return entries;
  }

  /** The first rows are nearest the failure, so they may take more than their share. */
  private static List<Facts.Row> bounded(List<Facts.Row> rows) {
    int room = 5 * Config.current().carrierBytes() / 2;
    List<Facts.Row> kept = new ArrayList<>();
    for (Facts.Row row : rows) {
      int left = rows.size() - kept.size();
      Facts.Row shorter =
          RowText.within(row, Math.min(MAX_ROW, Math.max(MIN_ROW, 2 * room / (left + 1))));
      List<String> line = new ArrayList<>(1);
      RowText.add(line, shorter, Integer.MAX_VALUE, Integer.MAX_VALUE);
      room -= line.get(0).getBytes(UTF_8).length;
      if (room < 0 && !kept.isEmpty()) {
        String text = "in " + Text.count(left, "more frame") + " omitted";
        kept.add(Facts.Row.mark(text, text));
        break;
      }
      kept.add(shorter);
    }
    return kept;
  }

  private static Facts redacted(Facts facts) {
    Redactor redactor = Config.current().redactor();
    if (facts.rows().stream().anyMatch(row -> row.role().equals(Facts.VARIABLES))) {
      return new Facts(
          facts.kind(),
          facts.title(),
          facts.ids(),
          bounded(Variables.redact(facts.rows(), redactor)));
    }
    List<Facts.Row> rows = new ArrayList<>(facts.rows().size());
    for (Facts.Row row : facts.rows()) {
      Object[] all = row.attributes().clone();
      for (int i = 0; i < all.length; i += 2) {
        String key = (String) all[i];
        Object shown = redactor.within(key, redactor.apply(key, all[i + 1]));
        all[i + 1] = shown == all[i + 1] ? all[i + 1] : String.valueOf(shown);
      }
      rows.add(
          new Facts.Row(row.id(), row.role(), redactor.scrub(null, row.name()), all, row.remark()));
    }
    return new Facts(facts.kind(), facts.title(), facts.ids(), rows);
  }
}
