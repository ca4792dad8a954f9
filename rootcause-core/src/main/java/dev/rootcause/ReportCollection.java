package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.tree.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the failures of retries, batches or parallel tasks, to put them under one report.
 *
 * <pre>{@code
 * var failures = new ReportCollection();
 * for (int attempt = 1; attempt <= 3; attempt++) {
 *   try {
 *     return fetch();
 *   } catch (IOException e) {
 *     failures.add(e);
 *   }
 * }
 * throw failures.context("All attempts failed");
 * }</pre>
 *
 * <p>Thread-safe. It keeps the first {@link Limit#CHILDREN} distinct failures and counts the rest.
 */
@SuppressWarnings("exports")
public final class ReportCollection {
  private final List<Throwable> kept = new ArrayList<>();
  private final Set<Throwable> distinct = Throwables.identitySet();
  private long size;

  /** Creates an empty collection. */
  public ReportCollection() {}

  /** Collects a stream of failures, parallel or not. */
  public static Collector<Throwable, ?, ReportCollection> collector() {
    return Collector.of(ReportCollection::new, ReportCollection::add, ReportCollection::merge);
  }

  /**
   * Adds a failure. Null stands for success, as in {@link CompletableFuture#whenComplete}, and is
   * ignored.
   *
   * @return this collection
   */
  public ReportCollection add(@Nullable Throwable failure) {
    if (failure != null) {
      ReportAccess.markSeen(failure);
      int limit = Config.current().limits().children();
      synchronized (kept) {
        size++;
        if (kept.size() < limit && distinct.add(failure)) {
          kept.add(failure);
        }
      }
    }
    return this;
  }

  /** How many failures were added, kept or not. */
  public long size() {
    synchronized (kept) {
      return size;
    }
  }

  /** Whether nothing has failed. */
  public boolean isEmpty() {
    return size() == 0;
  }

  /**
   * Returns a new report above the failures added so far. The first is its cause, and the others
   * are its suppressed exceptions.
   */
  public Report context(@Nullable String message) {
    List<Throwable> children;
    long omitted;
    synchronized (kept) {
      children = List.copyOf(kept);
      omitted = size - children.size();
    }
    Report report = new Report(message, children, new Origin(true, omitted, null, null));
    if (omitted > 0) {
      report.carry();
    }
    return report;
  }

  /** A stream merges collections only after their threads are done with them. */
  private ReportCollection merge(ReportCollection other) {
    other.kept.forEach(this::add);
    size += other.size - other.kept.size();
    return this;
  }
}
