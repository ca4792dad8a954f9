package dev.rootcause.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Attachment;
import dev.rootcause.StackTrace;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.plugin.Sources;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Values;
import dev.rootcause.internal.text.Text;
import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One attachment of a node, as bounded plain data. Reading it never throws. */
public final class Fact {
  final Entry entry;

  private final Limits limits;
  private final Config config;
  private @Nullable Map<String, String> ids;

  Fact(Entry entry, Limits limits, Config config) {
    this.entry = entry;
    this.limits = limits;
    this.config = config;
  }

  public Attachment.Kind kind() {
    return entry.kind();
  }

  public Optional<String> key() {
    return entry.key().map(key -> Text.cut(key, limits.valueLength()));
  }

  public String type() {
    return entry.type();
  }

  /** The value as it prints on a line. */
  public @Nullable Object data() {
    return Values.dataOf(entry, limits);
  }

  /** Whether it prints as a titled block: a section or a stack, with no formatter of the user's. */
  public boolean isBlock() {
    Object value = live();
    return (value instanceof Section || value instanceof StackTrace)
        && config.attachmentFormatters().apply(value) == null;
  }

  public boolean isSection() {
    return live() instanceof Section;
  }

  public boolean isSpanTrace() {
    return entry.isSection() && ids().containsKey("span_id") && isBlock();
  }

  /** The frames of an attached stack, or null. */
  public @Nullable List<StackTraceElement> frames() {
    return live() instanceof StackTrace trace ? trace.frames() : null;
  }

  public Map<String, String> ids() {
    if (ids == null) {
      ids = live() instanceof Section section ? Entry.idsOf(section) : Map.of();
    }
    return ids;
  }

  /** A span trace's spans, innermost first, each with its name and attributes as in JSON. */
  public List<Map<?, ?>> spans() {
    List<Map<?, ?>> spans = new ArrayList<>();
    if (sectionData() instanceof Map<?, ?> data && data.get("spans") instanceof List<?> all) {
      all.stream().filter(Map.class::isInstance).forEach(span -> spans.add((Map<?, ?>) span));
    }
    return spans;
  }

  public @Nullable Object sectionData() {
    return Values.dataOf(section(), limits);
  }

  public String title() {
    String title = UserCode.call(section()::title, e -> UserCode.failed("title()", e));
    return Text.cut(config.scrub(String.valueOf(title)), Math.max(256, limits.valueLength()));
  }

  /**
   * A section's title and then its lines, escaped; or nothing, if all of it has been said.
   *
   * @param said what the span traces of the same output have said so far
   */
  public List<String> lines(boolean withValues, Map<String, Object> said, int width) {
    Section section = section();
    List<String> spans =
        !withValues
            ? null
            : Sources.askSpans(
                source ->
                    source.describe(section, said, width, limits.valueLength(), config.hints()));
    List<String> lines = new ArrayList<>();
    try {
      if (spans == null) {
        lines.add(Text.escape(title()));
      }
      List<String> given = spans != null ? spans : section.lines(withValues);
      long room = limits.outputBytes();
      int done = 0;
      for (String line : given) {
        if (lines.size() > limits.lines() || room < 0) {
          lines.add("...[" + Text.count(given.size() - done, "more line") + "]");
          break;
        }
        // Spans were redacted by their keys, which may exempt a value.
        String cut =
            spans != null
                ? Text.cut(line, Math.max(512, limits.nameLength()))
                : Text.cut(config.scrub(String.valueOf(line)), Math.max(128, limits.valueLength()));
        lines.add(Text.escape(cut));
        room -= cut.length() + 1;
        done++;
      }
    } catch (Throwable e) {
      lines.add(UserCode.failed("lines()", e));
    }
    return lines;
  }

  private Section section() {
    return (Section) requireNonNull(live());
  }

  private @Nullable Object live() {
    return entry.stored() == null ? entry.held() : null;
  }
}
