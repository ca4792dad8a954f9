package dev.rootcause.internal.render;

import dev.rootcause.internal.door.values.Shorter;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueRow.Code;
import dev.rootcause.internal.door.values.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one order in which variables get room, across an exception and its causes. */
enum Rank {
  /**
   * What the line used, in the frame that threw and in the application's innermost one; and the
   * root cause's own fields.
   */
  FAILING_LINE,
  /** The other variables of the application's frames. */
  APPLICATION,
  /** The rest of the frame that threw, and the library's frame that the application called. */
  ENDS_OF_THE_LIBRARY,
  /** Other frames of libraries, and the fields of wrappers. */
  LIBRARY,
  /** An application's variable that is only a class's name, or null, and that no line used. */
  SAYS_LITTLE;

  /** Knows which rows of a chain are special. It takes them with the root cause's first. */
  static final class Ranking {
    private final List<RowDraft> rows;
    private @Nullable RowDraft thrower;
    private @Nullable RowDraft innermostOwn;
    private @Nullable RowDraft innermostAtHome;
    private @Nullable RowDraft called;

    Ranking(List<RowDraft> rows) {
      this.rows = rows;
      for (RowDraft row : rows) {
        Code code = row.code();
        if (code != null && thrower == null) {
          thrower = row;
        }
        if (code == Code.LIBRARY && innermostOwn == null) {
          called = row;
        } else if (code != null && innermostOwn == null) {
          innermostOwn = row;
        }
        if (code == Code.HOME && innermostAtHome == null) {
          innermostAtHome = row;
        }
      }
    }

    @SuppressWarnings("ReferenceEquality")
    Rank of(RowDraft row, Variable variable) {
      if (row.row instanceof ValueRow.Fields) {
        return row.owner == rows.get(0).owner ? FAILING_LINE : LIBRARY;
      }
      if (variable.isUsed() && (row == thrower || row == innermostOwn || row == innermostAtHome)) {
        return FAILING_LINE;
      }
      if (row.code() == Code.LIBRARY) {
        return row == thrower || row == called ? ENDS_OF_THE_LIBRARY : LIBRARY;
      }
      return !variable.isUsed() && Shorter.saysLittle(variable.value()) ? SAYS_LITTLE : APPLICATION;
    }
  }
}
