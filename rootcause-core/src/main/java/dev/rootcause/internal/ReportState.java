package dev.rootcause.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a report holds beyond a Throwable's own fields. It has no reference to the report, so it can
 * outlive it.
 */
public final class ReportState {
  private static final long OTHER_PROCESS = -1;

  private final long threadId;
  private final String threadName;
  private final long epochMillis;
  private final int branches;
  private final long omittedChildren;

  private final List<Entry> entries = new ArrayList<>(4);
  private long omittedEntries;
  private boolean hasCarrier;
  private int rootHash;
  private volatile boolean logged;

  private volatile @Nullable IdentityHashMap<Throwable, List<Entry>> plainAttachments;
  private volatile @Nullable Runnable onSeen;
  private volatile @Nullable String standInType;

  /** The state of a report that this thread is creating now. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  public ReportState(int branches, long omittedChildren) {
    Thread thread = Thread.currentThread();
    this.threadId = thread.getId();
    this.threadName = nameOf(thread);
    this.epochMillis = System.currentTimeMillis();
    this.branches = branches;
    this.omittedChildren = omittedChildren;
  }

  /** The state of a deserialized report. */
  ReportState(
      String threadName,
      long epochMillis,
      int branches,
      long omittedChildren,
      List<Entry> entries,
      long omittedEntries,
      boolean hasCarrier) {
    this.threadId = OTHER_PROCESS;
    this.threadName = threadName;
    this.epochMillis = epochMillis;
    this.branches = branches;
    this.omittedChildren = omittedChildren;
    this.entries.addAll(entries);
    this.omittedEntries = omittedEntries;
    this.hasCarrier = hasCarrier;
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

  public boolean sharesThreadWith(ReportState other) {
    return threadId == other.threadId;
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

  /** By identity, what was known of the plain exceptions beneath when the report was created. */
  public Map<Throwable, List<Entry>> plainAttachments() {
    IdentityHashMap<Throwable, List<Entry>> plain = plainAttachments;
    return plain == null ? Map.of() : Collections.unmodifiableMap(plain);
  }

  @Nullable List<Entry> knownOf(Throwable plain) {
    IdentityHashMap<Throwable, List<Entry>> known = plainAttachments;
    return known == null ? null : known.get(plain);
  }

  /** The identity hash of the root cause, or 0 if the report was made without a cause. */
  int rootHash() {
    return rootHash;
  }

  void setRootHash(int hash) {
    rootHash = hash;
  }

  void markLogged() {
    logged = true;
  }

  boolean wasLogged() {
    return logged;
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  boolean isOfThisThread() {
    return threadId == Thread.currentThread().getId();
  }

  public void setPlainAttachments(IdentityHashMap<Throwable, List<Entry>> plain) {
    plainAttachments = plain;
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

  /** The class name to print, if the report around this state stands in for a collected one. */
  public @Nullable String standInType() {
    return standInType;
  }

  public void setStandInType(String type) {
    standInType = type;
  }
}
