package dev.rootcause.internal.render;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.RowText;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the sections of one output. A span shows no noise, shows its attributes again only if they
 * have changed, and leaves to its parent a value that both have.
 */
final class SectionLines {
  private static final Object[] NONE = {};

  private final Limits limits;
  private final Config config;
  private final int width;
  private final Map<String, Table.Row> spans = new HashMap<>();
  private final Set<String> said = new HashSet<>();

  /** Escaped text, and whether this output has not said all of it before. */
  record Shown(String title, List<String> lines, boolean isNews) {}

  /** Takes the width at which a row's attributes go on to the next line. */
  SectionLines(Limits limits, Config config, int width) {
    this.limits = limits;
    this.config = config;
    this.width = width;
  }

  Shown of(Fact fact, boolean withValues) {
    if (fact instanceof Fact.Lines own) {
      List<String> lines = withValues ? own.all() : own.bare();
      return shown(own.title(), lines, Math.max(128, limits.valueLength()), true);
    }
    Table table = ((Fact.Rows) fact).table();
    if (!withValues) {
      return shown(table.title(), table.isSpans() ? table.lines(false) : List.of(), 512, false);
    }
    List<Table.Row> rows =
        table.isSpans() ? table.rows() : config.noise().withoutRepeats(table.rows());
    if (table.isSpans() && rows.isEmpty()) {
      String id = "span_id=" + table.ids().get("span_id");
      boolean newSpan = said.add(id);
      boolean hint = config.hints() && said.add(table.title());
      String title = hint ? id + " (no span trace; " + table.title() + ")" : id;
      return new Shown(Text.escape(title), List.of(), hint || newSpan);
    }
    List<String> lines = new ArrayList<>(rows.size());
    Object[][] quiet = new Object[rows.size()][];
    boolean isNews = !table.isSpans();
    for (int i = 0; i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      String id = row.id();
      if (table.isSpans() && id != null) {
        boolean changed = hasChanged(spans.put(id, row), row);
        row = row.with(changed ? without(quiet(rows, i, quiet), ofParent(rows, i, quiet)) : NONE);
        isNews |= changed;
      } else {
        isNews |= rows.size() == 1 && said.add(row.remark());
        row = row.with(config.noise().without(row));
      }
      RowText.add(lines, row, width, limits.valueLength());
    }
    return shown(table.title(), lines, Math.max(512, limits.nameLength()), isNews);
  }

  /** Takes spans that another output shows, so that this one does not repeat them. */
  void passOver(Fact fact) {
    Table table = fact instanceof Fact.Rows rows ? rows.table() : null;
    if (table == null || table.rows().isEmpty() || table.rows().get(0).id() == null) {
      of(fact, true);
      return;
    }
    for (Table.Row row : table.rows()) {
      if (row.id() != null) {
        spans.put(row.id(), row);
      }
    }
  }

  private boolean hasChanged(Table.@Nullable Row before, Table.Row now) {
    return before == null
        || (!(before.name().equals(now.name())
                && Arrays.equals(before.attributes(), now.attributes()))
            && !Arrays.equals(config.noise().without(before), config.noise().without(now)));
  }

  /** Fills {@code known}, since a row is read for itself and for its child. */
  private Object[] quiet(List<Table.Row> rows, int at, Object[][] known) {
    if (known[at] == null) {
      known[at] = config.noise().without(rows.get(at));
    }
    return known[at];
  }

  private Object[] ofParent(List<Table.Row> rows, int child, Object[][] known) {
    for (int i = child + 1; i < rows.size(); i++) {
      if (rows.get(i).id() != null) {
        return quiet(rows, i, known);
      }
    }
    return NONE;
  }

  /** Those that the others lack or have with another value. Both are sorted. */
  private static Object[] without(Object[] own, Object[] others) {
    Object[] rest = new Object[own.length];
    int count = 0;
    for (int i = 0, j = 0; i < own.length; i += 2) {
      while (j < others.length
          && !others[j].equals(own[i])
          && ((String) others[j]).compareTo((String) own[i]) < 0) {
        j += 2;
      }
      if (j == others.length || !others[j].equals(own[i]) || !others[j + 1].equals(own[i + 1])) {
        rest[count++] = own[i];
        rest[count++] = own[i + 1];
      }
    }
    return count == own.length ? own : Arrays.copyOf(rest, count);
  }

  private Shown shown(String title, List<String> all, int length, boolean isNews) {
    List<String> lines = new ArrayList<>();
    for (String line : all) {
      if (lines.size() >= limits.lines()) {
        lines.add("...[" + Text.count(all.size() - lines.size(), "more line") + "]");
        break;
      }
      lines.add(Text.escape(Text.cut(line, length)));
    }
    return new Shown(Text.escape(Text.cut(title, Math.max(256, length))), lines, isNews);
  }
}
