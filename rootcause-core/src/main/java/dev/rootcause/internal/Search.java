package dev.rootcause.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Searches a whole tree breadth first. The limits on rendering do not apply. */
public final class Search {
  private Search() {}

  private record Visit(Throwable throwable, @Nullable ReportState above) {}

  public static <T> List<T> byType(@Nullable Throwable root, @Nullable Class<T> type, int most) {
    List<T> found = new ArrayList<>();
    if (root != null && type != null) {
      Predicate<@Nullable Object> collect =
          value -> {
            if (value != null && type.isInstance(value)) {
              found.add(type.cast(value));
            }
            return found.size() < most;
          };
      walk(root, collect, entry -> collect.test(entry.valueFor(type)));
    }
    return Collections.unmodifiableList(found);
  }

  /** Visits each exception once, then its attachments, until a visitor returns false. */
  public static void walk(
      Throwable root, Predicate<? super Throwable> onException, Predicate<Entry> onEntry) {
    try {
      Findings findings = Findings.forPrinting();
      Set<Throwable> seen = Throwables.identitySet();
      Deque<Visit> pending = new ArrayDeque<>();
      seen.add(root);
      pending.add(new Visit(root, null));
      while (!pending.isEmpty()) {
        Visit visit = pending.remove();
        Throwable next = visit.throwable();
        if (!onException.test(next)) {
          return;
        }
        ReportState state = ReportAccess.stateOf(next);
        for (Entry entry :
            state != null ? state.entries() : findings.ofPlain(next, visit.above())) {
          if (!onEntry.test(entry)) {
            return;
          }
        }
        for (Throwable child : Throwables.children(next).all()) {
          if (seen.size() < Throwables.MAX_VISITS && seen.add(child)) {
            pending.add(new Visit(child, state != null ? state : visit.above()));
          }
        }
      }
    } catch (Throwable outOfStackOrMemory) {
      // What was found so far stands.
    }
  }
}
