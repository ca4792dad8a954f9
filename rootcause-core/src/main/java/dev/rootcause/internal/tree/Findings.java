package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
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
  final Request request;
  private final @Nullable Throwable logged;
  private final IdentityHashMap<Throwable, List<Entry>> ofPlain = new IdentityHashMap<>(4);
  private final IdentityHashMap<Throwable, List<Entry>> found = new IdentityHashMap<>(4);
  private @Nullable List<Entry> around;
  private List<?> earlier = List.of();

  /** Takes the exception whose logging call this thread stands in, if it does. */
  public Findings(Request request, @Nullable Throwable logged) {
    this.request = request;
    this.logged = logged;
  }

  /** Takes what the sources said of the exception's surroundings while it was thrown. */
  public static Findings withSurroundings(Request request, List<?> answers) {
    Findings findings = new Findings(request, null);
    findings.earlier = answers;
    return findings;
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

    // The same object may be thrown next from outside these notes.
    if (!entries.isEmpty() && request.usesUp() && Throwables.looksPreallocated(plain)) {
      Notes.forgetEscaped();
    }
    entries.addAll(entriesOf(Sources.attachmentsOf(plain)));
    entries.addAll(found(plain));
    return entries;
  }

  /** What the sources know of an exception. */
  List<Entry> found(Throwable exception) {
    return found.computeIfAbsent(
        exception, key -> entriesOf(Sources.all(source -> source.about(key, request))));
  }

  /** What surrounds the logging call, if this is one. */
  List<Entry> around(Map<String, String> ids) {
    Throwable exception = logged;
    if (around == null && exception != null) {
      String trace = ids.get("trace_id");
      around =
          entriesOf(
              Sources.all(source -> source.around(exception, request, trace, ids.get("span_id"))));
    }
    if (around == null && ids.isEmpty()) {
      around = entriesOf(earlier);
    }
    return around == null ? List.of() : around;
  }

  private static List<Entry> entriesOf(List<?> answers) {
    List<Entry> entries = new ArrayList<>(answers.size());
    for (Object answer : answers) {
      entries.add(Entry.of(null, answer instanceof Table table ? redacted(table) : answer));
    }
    return entries;
  }

  private static Table redacted(Table table) {
    Redactor redactor = Config.current().redactor();
    List<Table.Row> rows = new ArrayList<>(table.rows().size());
    for (Table.Row row : table.rows()) {
      Object[] all = row.attributes().clone();
      for (int i = 0; i < all.length; i += 2) {
        String key = (String) all[i];
        Object shown = redactor.within(key, redactor.apply(key, all[i + 1]));
        all[i + 1] = shown == all[i + 1] ? all[i + 1] : String.valueOf(shown);
      }
      rows.add(
          new Table.Row(row.id(), row.role(), redactor.scrub(null, row.name()), all, row.remark()));
    }
    return new Table(table.kind(), table.title(), table.ids(), rows);
  }
}
