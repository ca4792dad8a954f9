package dev.rootcause.internal.tree;

import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Visits each exception of a graph once, breadth first. The limits on rendering do not apply. */
public final class Walk {
  private Walk() {}

  /** What a visitor wants next. */
  public enum Next {
    CHILDREN,
    SIBLINGS,
    STOP
  }

  private record Visit(Throwable throwable, @Nullable ReportState above) {}

  /** The visitor gets each exception, and the state of the nearest report at or above it. */
  public static void from(
      List<Throwable> roots, BiFunction<Throwable, @Nullable ReportState, Next> visitor) {
    try {
      Set<Throwable> seen = Throwables.identitySet();
      Deque<Visit> pending = new ArrayDeque<>();
      roots.stream().filter(seen::add).forEach(root -> pending.add(new Visit(root, null)));
      for (Visit visit; (visit = pending.poll()) != null; ) {
        ReportState own = ReportAccess.stateOf(visit.throwable);
        ReportState nearest = own != null ? own : visit.above;
        Next next = visitor.apply(visit.throwable, nearest);
        if (next == Next.STOP) {
          return;
        }
        for (Throwable child :
            next == Next.CHILDREN
                    && (seen.size() < 1_000 || !Throwables.inventsCauses(visit.throwable))
                ? Throwables.children(visit.throwable).all()
                : List.<Throwable>of()) {
          if (seen.size() < Throwables.MAX_VISITS && seen.add(child)) {
            pending.add(new Visit(child, nearest));
          }
        }
      }
    } catch (Throwable outOfStackOrMemory) {
      // What was found so far stands.
    }
  }

  /** Visits each exception, then its attachments, for as long as the visitors return true. */
  static void withEntries(
      Throwable root, Predicate<? super Throwable> onException, Predicate<Entry> onEntry) {
    Findings findings = new Findings(Request.CARRIER, null);
    from(
        List.of(root),
        (next, nearest) ->
            onException.test(next) && findings.of(next, nearest).stream().allMatch(onEntry)
                ? Next.CHILDREN
                : Next.STOP);
  }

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
      withEntries(root, collect, entry -> collect.test(entry.valueFor(type)));
    }
    return Collections.unmodifiableList(found);
  }

  /** The value of the first attachment with this key, or null. */
  public static @Nullable Object byKey(Throwable root, String key) {
    List<Entry> found = new ArrayList<>();
    withEntries(
        root,
        any -> true,
        entry -> !(entry.key().filter(key::equals).isPresent() && found.add(entry)));
    return found.isEmpty() ? null : found.get(0).value();
  }
}
