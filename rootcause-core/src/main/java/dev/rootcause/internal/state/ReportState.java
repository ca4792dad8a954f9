package dev.rootcause.internal.state;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a report holds beyond a Throwable's own fields. It has no reference to the report, so it can
 * outlive it.
 */
public final class ReportState {
  private static final long OTHER_PROCESS = -1;
  private static final IdentityHashMap<Throwable, List<Entry>> NONE = new IdentityHashMap<>();

  private final long threadId;
  private final String threadName;
  private final long epochMillis;
  private final int branches;
  private final long omittedChildren;
  private final List<Entry> entries = new ArrayList<>(4);
  private long omittedEntries;
  private boolean hasCarrier;
  private volatile @Nullable Runnable onSeen;

  /** By identity, what was known of the plain exceptions beneath when the report was created. */
  public volatile IdentityHashMap<Throwable, List<Entry>> plainAttachments = NONE;

  /** The identity hash of the root cause, or 0 if the report was made without a cause. */
  public int rootHash;

  /** Whether a log entry has shown the report. */
  public volatile boolean logged;

  /** The class name to print, if the report around this state stands in for a collected one. */
  public volatile @Nullable String standInType;

  /** The state of a report that this thread is creating now. */
  public ReportState(int branches, long omittedChildren) {
    this(
        threadId(),
        nameOf(Thread.currentThread()),
        System.currentTimeMillis(),
        branches,
        omittedChildren);
  }

  /** The state of a deserialized report. */
  public ReportState(
      String threadName,
      long epochMillis,
      int branches,
      long omittedChildren,
      List<Entry> entries,
      long omittedEntries,
      boolean hasCarrier) {
    this(OTHER_PROCESS, threadName, epochMillis, branches, omittedChildren);
    this.entries.addAll(entries);
    this.omittedEntries = omittedEntries;
    this.hasCarrier = hasCarrier;
  }

  private ReportState(
      long threadId, String threadName, long epochMillis, int branches, long omittedChildren) {
    this.threadId = threadId;
    this.threadName = threadName;
    this.epochMillis = epochMillis;
    this.branches = branches;
    this.omittedChildren = omittedChildren;
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public static long threadId() {
    return Thread.currentThread().getId();
  }

  /** A thread's name, or its id if it has none, as virtual threads do not. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public static String nameOf(Thread thread) {
    String name = thread.getName();
    return name.isEmpty() ? "#" + thread.getId() : name;
  }

  public String threadName() {
    return threadName;
  }

  public boolean isOfThisThread() {
    return threadId == threadId();
  }

  public Instant time() {
    return Instant.ofEpochMilli(epochMillis);
  }

  /** How many of the report's children it was created with. The others are suppressed. */
  public int branches() {
    return branches;
  }

  public long omittedChildren() {
    return omittedChildren;
  }

  public void add(Entry entry) {
    int spare = entry.isSection() ? Limits.SPARE_SECTIONS : 0;
    int limit = Config.current().limits().attachments();
    synchronized (this) {
      if (entries.size() - spare < limit) {
        entries.add(entry);
      } else {
        omittedEntries++;
      }
    }
  }

  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }

  public synchronized long omittedEntries() {
    return omittedEntries;
  }

  /** True for the one caller that is to add the log carrier. */
  public synchronized boolean claimCarrier() {
    boolean first = !hasCarrier;
    hasCarrier = true;
    return first;
  }

  public synchronized boolean hasCarrier() {
    return hasCarrier;
  }

  /** Notes that the report was printed, logged, wrapped or handled. */
  public void markSeen() {
    Runnable action = onSeen;
    if (action != null) {
      onSeen = null;
      action.run();
    }
  }

  public boolean isWatched() {
    return onSeen != null;
  }

  public void onSeen(Runnable action) {
    onSeen = action;
  }
}
