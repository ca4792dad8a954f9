package dev.rootcause.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rootcause.internal.door.values.Shorter;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shares the room for an exception and its causes among their variables, {@link Rank} by rank. The
 * variables of one rank get one width: the largest at which they all fit.
 */
final class ValueBudget {
  private static final int[] WIDTHS = {Shorter.WIDEST, 280, 200, 140, 100, 72};

  /** A longer value prints once. */
  private static final int SHORT = 60;

  /** Each frame of the main class's folder or jar keeps so much, even when the room is spent. */
  private static final int SHARE = 60;

  /** A program that is all one jar has deep stacks of its own. */
  private static final int FRAMES_WITH_A_SHARE = 8;

  /** The first few items of a long list show what it is, and no more than that. */
  private static final int SAMPLE = 100;

  private final Map<Rank, List<Claim>> claims = new EnumMap<>(Rank.class);
  private final IdentityHashMap<Value, String> wholeTexts = new IdentityHashMap<>();

  /** By width. Frame after frame has the same objects. */
  private final IdentityHashMap<Value, Map<Integer, String>> shorterTexts = new IdentityHashMap<>();

  /** Where each long value has printed first, by its whole text. */
  private final Map<String, Printed> printed = new HashMap<>();

  private final Set<RowDraft> withShare = new HashSet<>();
  private long room;
  private long limit;

  private record Claim(RowDraft row, int index, Variable variable, String whole) {}

  private record Printed(Claim claim, boolean isWhole) {}

  /**
   * Takes the rows with the root cause's first.
   *
   * @param room the bytes that a person reads at a glance
   * @param limit the bytes that nothing may pass
   */
  ValueBudget(List<RowDraft> rows, long room, long limit) {
    this.room = room;
    this.limit = limit;
    Rank.Ranking ranking = new Rank.Ranking(rows);
    for (RowDraft row : rows) {
      List<Variable> variables = row.row.variables();
      if (row.code() == ValueRow.Code.HOME && withShare.size() < FRAMES_WITH_A_SHARE) {
        withShare.add(row);
      }
      for (int i = 0; i < variables.size(); i++) {
        Variable each = variables.get(i);
        Claim claim =
            new Claim(row, i, each, wholeTexts.computeIfAbsent(each.value(), ValueWriter::of));
        claims.computeIfAbsent(ranking.of(row, each), rank -> new ArrayList<>()).add(claim);
      }
    }
  }

  /**
   * Puts the variables that get room into their rows. The innermost row and the shares go first.
   */
  @SuppressWarnings("ReferenceEquality")
  void spend() {
    for (Map.Entry<Rank, List<Claim>> ofRank : claims.entrySet()) {
      Rank rank = ofRank.getKey();
      int width = widthFor(ofRank.getValue(), allowanceOf(rank));
      RowDraft innermost = ofRank.getValue().get(0).row;
      List<Claim> later = new ArrayList<>();
      for (Claim claim : ofRank.getValue()) {
        boolean isSure = isWithinShare(claim, rank) || (rank == Rank.FAILING_LINE && room > 0);
        boolean isNow = isSure || claim.row == innermost;
        if (!isNow || !take(claim, width, isSure ? limit : Math.min(room, limit))) {
          later.add(claim);
        }
      }
      later.forEach(claim -> take(claim, width, Math.min(room, limit)));
    }
  }

  /**
   * A rank leaves some room to the next ones by being narrower, but never by leaving things out.
   */
  private long allowanceOf(Rank rank) {
    if (rank == Rank.FAILING_LINE) {
      return room / 2;
    }
    boolean isFollowed =
        (rank == Rank.APPLICATION && claims.containsKey(Rank.ENDS_OF_THE_LIBRARY))
            || (rank.compareTo(Rank.LIBRARY) < 0 && claims.containsKey(Rank.LIBRARY));
    return isFollowed ? room / 2 : room;
  }

  private boolean isWithinShare(Claim claim, Rank rank) {
    return rank.compareTo(Rank.APPLICATION) <= 0
        && withShare.contains(claim.row)
        && claim.row.length() < SHARE;
  }

  @SuppressWarnings("ReferenceEquality")
  private int widthFor(List<Claim> all, long allowance) {
    long fixed = 0;
    List<String> longOnes = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    RowDraft last = null;
    for (Claim claim : all) {
      fixed +=
          claim.variable.name().length() + 2 + (claim.row == last ? 0 : claim.row.costToOpen());
      last = claim.row;
      if (claim.whole.length() > SHORT
          && !printed.containsKey(claim.whole)
          && seen.add(claim.whole)) {
        longOnes.add(claim.whole);
      } else {
        fixed += Math.min(SHORT / 2, claim.whole.length());
      }
    }
    for (int width : WIDTHS) {
      long size = fixed;
      for (String text : longOnes) {
        size += Math.min(width, text.length());
      }
      if (size <= allowance) {
        return width;
      }
    }
    return WIDTHS[WIDTHS.length - 1];
  }

  /** Returns false if it takes more than so many bytes. */
  private boolean take(Claim claim, int width, long most) {
    Printed earlier = claim.whole.length() > SHORT ? printed.get(claim.whole) : null;
    String text = earlier != null ? again(claim, earlier) : within(claim, width);
    String pair = ValueWriter.pair(claim.variable.name(), text);
    int bytes = claim.row.costToOpen() + pair.getBytes(UTF_8).length + 1;
    if (bytes > most) {
      return false;
    }
    claim.row.put(claim.index, pair);
    room -= bytes;
    limit -= bytes;
    if (earlier == null && claim.whole.length() > SHORT) {
      printed.put(claim.whole, new Printed(claim, text.equals(claim.whole)));
    }
    return true;
  }

  private String within(Claim claim, int most) {
    if (claim.whole.length() <= Math.min(most, SAMPLE)) {
      return claim.whole;
    }
    int width = isOnlyASample(claim) ? Math.min(most, SAMPLE) : most;
    return claim.whole.length() <= width
        ? claim.whole
        : shorterTexts
            .computeIfAbsent(claim.variable.value(), any -> new HashMap<>(4))
            .computeIfAbsent(
                width,
                any -> ValueWriter.of(Shorter.within(claim.variable.value(), claim.whole, width)));
  }

  /** Whether it is a long list that the line has not used, or whose item stands before it. */
  private static boolean isOnlyASample(Claim claim) {
    Variable list = claim.variable;
    if (!(list.value() instanceof Value.Group group)
        || group.shape() != Value.Shape.LIST
        || group.omitted() == 0) {
      return false;
    }
    return !list.isUsed()
        || claim.row.row.variables().stream()
            .anyMatch(each -> each.name().startsWith(list.name() + "["));
  }

  /** It refers only to a whole copy further up among the same exception's rows. */
  @SuppressWarnings("ReferenceEquality")
  private String again(Claim claim, Printed earlier) {
    Claim first = earlier.claim;
    boolean isAbove =
        first.row == claim.row ? first.index < claim.index : first.row.index < claim.row.index;
    if (!earlier.isWhole || !isAbove || first.row.owner != claim.row.owner) {
      return claim.variable.value() instanceof Value.Group group
          ? ValueWriter.of(Shorter.closed(group))
          : within(claim, SHORT);
    }
    String name = first.variable.name();
    if (first.row == claim.row) {
      return "(as " + name + ")";
    }
    return "(as "
        + (name.equals(claim.variable.name()) ? "" : name + " ")
        + first.row.place()
        + ")";
  }
}
