package dev.rootcause.internal.door.sources;

import dev.rootcause.spi.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rows of plain data under a heading. The block, the tree and the fields print any kind.
 *
 * @param kind one word for a row, which starts its line in the block and names the log field
 * @param title in lower case. For spans without rows, it says how to get them.
 */
public record Table(String kind, String title, Map<String, String> ids, List<Row> rows)
    implements Section {
  /** A span and its ancestors, innermost first, with sorted attributes. */
  public static final String SPAN = "span";

  /** Where a row's attributes go on to the next line, outside a block. */
  public static final int WIDTH = 110;

  /**
   * One thing, with its attributes.
   *
   * @param id null for a mark, which stands for what is missing. Its remark replaces its name.
   * @param role for a span its kind, such as {@code SERVER}, and else empty
   * @param attributes keys and values in turn: strings, numbers, booleans and lists of those
   * @param remark follows the attributes, and is left out with them
   */
  @SuppressWarnings("ArrayRecordComponent") // A map would cost more than all the rest.
  public record Row(
      @Nullable String id, String role, String name, Object[] attributes, String remark) {
    public static Row mark(String name, String withValues) {
      return new Row(null, "", name, new Object[0], withValues);
    }

    public Row with(Object[] others) {
      return new Row(id, role, name, others, remark);
    }
  }

  public boolean isSpans() {
    return kind.equals(SPAN);
  }

  @Override
  public List<String> lines(boolean withValues) {
    List<String> lines = new ArrayList<>(rows.size());
    for (Row row : rows) {
      if (withValues) {
        RowText.add(lines, row, WIDTH, Integer.MAX_VALUE);
      } else {
        lines.add(row.name);
      }
    }
    return lines;
  }
}
