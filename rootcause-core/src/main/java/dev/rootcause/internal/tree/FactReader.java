package dev.rootcause.internal.tree;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Table;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Values;
import dev.rootcause.internal.text.Text;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an attachment into a {@link Fact}. That is when the user's code describes it. */
final class FactReader {
  private final Config config;
  private final Limits limits;
  private final boolean forJson;
  private final boolean forText;

  FactReader(Config config, Limits limits, Request request) {
    this.config = config;
    this.limits = limits;
    this.forJson = request.has(Request.Part.DATA);
    this.forText = !forJson || request.has(Request.Part.ENTRY);
  }

  Fact read(Entry entry, Fact.Origin origin) {
    String key = entry.key().map(name -> Text.cut(name, limits.valueLength())).orElse(null);
    Table table =
        entry.isSection() && entry.stored() == null ? Sources.tableIn(entry.held()) : null;
    if (table != null || entry.isPlain()) {
      return read(entry, origin, key, table);
    }
    return UserCode.call(
        () -> read(entry, origin, key, null),
        e ->
            new Fact.Plain(
                new Fact.Label(origin, entry.kind(), key, "", Map.of()),
                UserCode.failed("the value", e)));
  }

  private Fact read(Entry entry, Fact.Origin origin, @Nullable String key, @Nullable Table table) {
    Object live = entry.stored() == null ? entry.held() : null;
    // A formatter of the user's turns a block into a value.
    boolean block =
        live instanceof Table
            || ((live instanceof Section || live instanceof StackTrace)
                && (!forText || config.attachmentFormatters().apply(live) == null));
    Section section = block && live instanceof Section shown ? shown : null;
    Object data = null;
    if (forJson && section != null && (key == null || !forText)) {
      data = Values.dataOf(section, limits);
    } else if (!block || key != null) {
      data = Values.dataOf(entry, limits);
    }
    Map<String, String> ids =
        table != null ? table.ids() : live instanceof Section any ? Entry.idsOf(any) : Map.of();
    Fact.Label label = new Fact.Label(origin, entry.kind(), key, entry.type(), ids);
    if (section == null) {
      return block && live instanceof StackTrace trace
          ? new Fact.Stack(label, data, trace.frames())
          : new Fact.Plain(label, data);
    }
    if (table != null && forText) {
      return new Fact.Rows(label, data, table);
    }
    String title = UserCode.call(section::title, e -> UserCode.failed("title()", e));
    return new Fact.Lines(
        label,
        data,
        Text.cut(config.scrub(String.valueOf(title)), Math.max(256, limits.valueLength())),
        forText ? linesOf(section, true) : List.of(),
        forText ? linesOf(section, false) : List.of());
  }

  private List<String> linesOf(Section section, boolean withValues) {
    List<String> lines = new ArrayList<>();
    try {
      List<String> given = section.lines(withValues);
      long room = limits.outputBytes();
      for (String line : given) {
        if (room < 0) {
          lines.add("...[" + Text.count(given.size() - lines.size(), "more line") + "]");
          break;
        }
        String cut =
            Text.cut(config.scrub(String.valueOf(line)), Math.max(128, limits.valueLength()));
        lines.add(cut);
        room -= cut.length() + 1;
      }
    } catch (Throwable e) {
      lines.add(UserCode.failed("lines()", e));
    }
    return lines;
  }
}
