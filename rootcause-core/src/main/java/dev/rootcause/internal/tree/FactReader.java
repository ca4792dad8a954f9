package dev.rootcause.internal.tree;

import dev.rootcause.StackTrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.door.facts.Sources;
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

  FactReader(Config config, Limits limits, boolean forJson) {
    this.config = config;
    this.limits = limits;
    this.forJson = forJson;
  }

  Fact read(Entry entry, Fact.Origin origin) {
    String key = entry.key().map(name -> Text.cut(name, limits.valueLength())).orElse(null);
    Facts facts =
        entry.isSection() && entry.stored() == null ? Sources.factsIn(entry.held()) : null;
    if (facts != null || entry.isPlain()) {
      return read(entry, origin, key, facts);
    }
    return UserCode.call(
        () -> read(entry, origin, key, null),
        e -> {
          String text = UserCode.failed("the value", e);
          return new Fact(origin, entry.kind(), key, "", text, Map.of(), null, null, null);
        });
  }

  private Fact read(Entry entry, Fact.Origin origin, @Nullable String key, @Nullable Facts facts) {
    Object live = entry.stored() == null ? entry.held() : null;
    // A formatter of the user's turns a block into a value.
    boolean block =
        live instanceof Facts
            || ((live instanceof Section || live instanceof StackTrace)
                && (forJson || config.attachmentFormatters().apply(live) == null));
    Section section = block && live instanceof Section shown ? shown : null;
    Object data =
        forJson && section != null
            ? Values.dataOf(section, limits)
            : block && key == null ? null : Values.dataOf(entry, limits);
    return new Fact(
        origin,
        entry.kind(),
        key,
        entry.type(),
        data,
        facts != null ? facts.ids() : live instanceof Section any ? Entry.idsOf(any) : Map.of(),
        block && live instanceof StackTrace trace ? trace.frames() : null,
        section == null ? null : facts,
        section == null || (facts != null && !forJson) ? null : linesOf(section));
  }

  private Fact.Lines linesOf(Section section) {
    String title = UserCode.call(section::title, e -> UserCode.failed("title()", e));
    return new Fact.Lines(
        Text.cut(config.scrub(String.valueOf(title)), Math.max(256, limits.valueLength())),
        forJson ? List.of() : linesOf(section, true),
        forJson ? List.of() : linesOf(section, false));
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
