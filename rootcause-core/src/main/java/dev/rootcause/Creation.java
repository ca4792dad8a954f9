package dev.rootcause;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.HookRunner;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.internal.tree.Walk;
import dev.rootcause.internal.tree.Wrappers;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The making of one report: what lies beneath it, what it should capture, and its hooks. */
final class Creation implements NewReport {
  /** How many plain exceptions beneath a report are searched for reports and for attachments. */
  private static final int MAX_PLAIN = 1_000;

  /** How far down a chain {@link #attachUnlessBeneath} looks. */
  private static final int MAX_INHERITED = 32;

  private final Config config = Config.current();
  private final Report report;
  private final @Nullable String message;
  private final @Nullable Throwable cause;
  private boolean leaf = true;
  private boolean threadChanged;

  Creation(Report report, @Nullable String message, List<Throwable> children) {
    this.report = report;
    this.message = message;
    this.cause = children.isEmpty() ? null : children.get(0);
    if (children.size() == 1 && cause instanceof Report) {
      noteReport(cause);
    } else if (cause != null) {
      survey(children);
    }
  }

  /**
   * Finds the reports beneath, and fixes what is known of the plain exceptions on the way: later,
   * or on another thread, a reused exception could speak of another request.
   */
  private void survey(List<Throwable> children) {
    Findings findings = new Findings(Request.WRAPPING, null);
    IdentityHashMap<Throwable, List<Entry>> plain = new IdentityHashMap<>(4);
    Walk.from(
        children,
        (next, nearest) -> {
          if (noteReport(next) || plain.size() >= MAX_PLAIN) {
            return Walk.Next.SIBLINGS;
          }
          plain.put(next, findings.of(next, null));
          return Walk.Next.CHILDREN;
        });
    report.state().plainAttachments = plain;
    if (!plain.values().stream().allMatch(List::isEmpty)) {
      report.carry();
    }
  }

  private boolean noteReport(Throwable throwable) {
    ReportState state = ReportAccess.stateOf(throwable);
    if (state != null) {
      state.markSeen();
      leaf = false;
      threadChanged |= !state.isOfThisThread();
    }
    return state != null;
  }

  boolean wantsStack() {
    return !config.has(Backtrace.OFF) && (leaf || threadChanged || config.has(Backtrace.ALL));
  }

  void finish(@Nullable List<Entry> notes) {
    HookRunner.run(config.hooks(), this);
    for (Entry note : notes == null ? Notes.open() : notes) {
      attachUnlessBeneath(note);
    }
    if (cause != null) {
      Wrappers.remember(report, report.state(), cause);
    }
    FailureFile.thrown(report, null, null);
    BiConsumer<Report, @Nullable String> observer = ReportAccess.observer;
    if (observer != null) {
      observer.accept(report, message);
    }
  }

  /** Adds a fact of the surroundings, unless a report further down the chain has said it. */
  void attachUnlessBeneath(Entry entry) {
    for (Throwable next :
        cause == null ? List.<Throwable>of() : Throwables.causes(cause, MAX_INHERITED)) {
      ReportState state = ReportAccess.stateOf(next);
      if (state != null && state.entries().stream().anyMatch(entry::saysTheSameAs)) {
        return;
      }
    }
    report.add(entry);
  }

  @Override
  public void attach(@Nullable Object value) {
    report.add(Entry.of(null, value));
  }

  @Override
  public void attach(@Nullable String key, @Nullable Object value) {
    report.add(Entry.of(String.valueOf(key), value));
  }

  @Override
  public boolean isLeaf() {
    return leaf;
  }

  @Override
  public Class<? extends Report> type() {
    return report.getClass();
  }

  @Override
  public Optional<String> message() {
    return Optional.ofNullable(message);
  }

  @Override
  public Optional<Throwable> cause() {
    return Optional.ofNullable(cause);
  }
}
