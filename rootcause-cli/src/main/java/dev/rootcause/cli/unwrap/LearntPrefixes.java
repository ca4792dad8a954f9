package dev.rootcause.cli.unwrap;

import dev.rootcause.cli.entries.Frames;
import dev.rootcause.cli.entries.Headings;
import dev.rootcause.cli.input.Line;
import dev.rootcause.cli.time.TimeReader;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whatever stands before a frame is a prefix, and is taken off every line that begins with the same
 * shape. A shape is the text with each run of digits or of blanks as one character.
 */
final class LearntPrefixes {
  private static final int LONGEST = 400;
  private static final int MAX_SHAPES = 10_000;
  private static final long MIX = 0x9e3779b97f4a7c15L;

  private final TimeReader times;
  private final Set<Long> shapes = new HashSet<>();

  /** The lengths of the shapes, so that few places of a line need a look-up. */
  private final BitSet lengths = new BitSet();

  private long lastShape;

  LearntPrefixes(TimeReader times) {
    this.times = times;
  }

  void learnFrom(Line line) {
    boolean isIndentedOrJson = line.isSpace(0) || line.at(0) == '"' || line.at(0) == '{';
    int frame = isIndentedOrJson || line.length() > 4 * LONGEST ? -1 : Frames.find(line, 0);
    if (frame <= 0 || frame > LONGEST) {
      return;
    }
    Line rest = line.after(Frames.end(line, frame));
    int quote = line.has(frame - 2, "\\t") ? frame - 3 : frame - 1;
    boolean isItemOfArray = line.at(quote) == '"' && rest.length() == 2 && rest.has(0, "\",");
    if (!rest.isBlank() && !isItemOfArray) {
      return;
    }
    int end = beforeIndent(line, isItemOfArray ? quote : frame);
    Line prefix = line.first(end);
    if (end == 0 || Headings.isIn(prefix)) {
      return;
    }
    long shape = 0;
    int length = 0;
    for (int i = 0; i < end; i = next(prefix, i)) {
      shape = shape * MIX + symbol(prefix, i);
      length++;
    }
    // After a single blank, one frame may be the end of a sentence.
    if (frame - end > 1
        || line.at(end) == '\t'
        || (shape == lastShape && !line.isLetter(end - 1))) {
      if (shapes.size() >= MAX_SHAPES) {
        shapes.clear();
      }
      shapes.add(shape);
      lengths.set(length);
    }
    lastShape = shape;
  }

  /** The lines of our tree, which have three bytes each, count as indentation. */
  private static int beforeIndent(Line line, int frame) {
    int end = frame;
    while (true) {
      if (line.isSpace(end - 1)) {
        end--;
      } else if (line.has(end - 4, "#011")) {
        end -= 4;
      } else if (line.at(end - 3) == 0xe2
          && (line.at(end - 2) == 0x94 || line.at(end - 2) == 0x95)) {
        end -= 3;
      } else {
        return end;
      }
    }
  }

  /** The longest that the line has, or null. */
  @Nullable Prefix of(Line line) {
    if (shapes.isEmpty()) {
      return null;
    }
    int end = 0;
    long shape = 0;
    int longest = lengths.length();
    for (int i = 0, length = 1; length < longest && i < line.length(); length++) {
      shape = shape * MIX + symbol(line, i);
      i = next(line, i);
      boolean splitsAWord = line.isLetterOrDigit(i - 1) && line.isLetterOrDigit(i);
      end = lengths.get(length) && !splitsAWord && shapes.contains(shape) ? i : end;
    }
    if (end == 0) {
      return null;
    }
    Line prefix = line.first(end);
    TimeReader.Stamp stamp = times.find(prefix);
    int length = end + (line.at(end) == ' ' ? 1 : 0);
    if (stamp == null) {
      return new Prefix(length, name(prefix), null, false);
    }
    String name = name(prefix.first(stamp.start())) + " " + name(prefix.after(stamp.end()));
    return new Prefix(length, name.strip(), stamp.time(), false);
  }

  private static int symbol(Line line, int index) {
    return line.isDigit(index) ? '0' : line.at(index);
  }

  private static int next(Line line, int index) {
    if (line.isDigit(index)) {
      return line.afterDigits(index);
    }
    int next = index + 1;
    while (line.at(index) == ' ' && line.at(next) == ' ') {
      next++;
    }
    return next;
  }

  /** From the first word that has a letter. A number before it may be that of the line. */
  private static String name(Line part) {
    int start = 0;
    for (int i = 0; i < part.length(); i++) {
      if (part.isLetter(i)) {
        return part.after(start).text().strip();
      }
      start = part.isSpace(i) || part.at(i) == ':' ? i + 1 : start;
    }
    return "";
  }
}
