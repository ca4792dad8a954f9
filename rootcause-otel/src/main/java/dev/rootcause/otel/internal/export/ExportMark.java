package dev.rootcause.otel.internal.export;

import dev.rootcause.otel.internal.sdkaccess.Causes;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanLimits;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether an unsampled span is to be exported, and why. No code of the user's runs in its lock. */
final class ExportMark {
  private static final int MAX_ADDED = 8;

  final FailureExport export;

  /** Null on an SDK that is built otherwise. Then no event is added. */
  final @Nullable SpanLimits limits;

  /** Null as long as it is not to be exported. */
  volatile @Nullable String reason;

  /** Of its own latest failure, or else of the first that it was marked for. */
  volatile @Nullable String fingerprint;

  /** The identity hash of the last root cause that was logged in it. */
  volatile int logged;

  /** The identity hash of the last root cause that was refused inside it. */
  volatile int refused;

  /** How many of our processors have yet to be handed it, ended and as the SDK made it. */
  private int awaited;

  private volatile List<AddedEvent> added = List.of();

  /** Ancestors that had ended before it failed, which leave together with it. */
  private List<ReadableSpan> lateAncestors = List.of();

  /** What leaves with a span. */
  record Cargo(String reason, List<AddedEvent> added, List<ReadableSpan> lateAncestors) {}

  ExportMark(FailureExport export, @Nullable SpanLimits limits) {
    this.export = export;
    this.limits = limits;
  }

  synchronized void await() {
    awaited++;
  }

  /**
   * Marks an ancestor, and says whether it must be brought along, having passed already. One that a
   * processor before ours replaced or held back never passes: that may have been a scrubber.
   */
  synchronized boolean markAsAncestor() {
    if (reason != null) {
      return false;
    }
    reason = "ancestor";
    return awaited == 0;
  }

  synchronized void bringAlong(ReadableSpan ancestor) {
    lateAncestors = Stream.concat(lateAncestors.stream(), Stream.of(ancestor)).toList();
  }

  /** Adds an event, unless an earlier one shows the exception. It replaces those of its causes. */
  void add(@Nullable ReadableSpan span, Throwable exception) {
    List<AddedEvent> before = added;
    if (span == null
        || limits == null
        || before.size() >= MAX_ADDED
        || before.stream().anyMatch(it -> Causes.includes(it.exception.get(), exception))) {
      return;
    }
    List<AddedEvent> causes =
        before.stream().filter(it -> Causes.includes(exception, it.exception.get())).toList();
    AddedEvent event = new AddedEvent(span, limits, exception, export.scrub);
    synchronized (this) {
      Stream<AddedEvent> others =
          added.stream().filter(it -> !causes.contains(it) && !it.exception.refersTo(exception));
      added = Stream.concat(others, Stream.of(event)).toList();
    }
  }

  /**
   * Returns null if the ended span is not to be exported.
   *
   * @param untouched false if a processor before ours replaced it, and so would miss our events
   */
  synchronized @Nullable Cargo pass(boolean untouched) {
    String why = reason;
    Cargo cargo = why == null ? null : new Cargo(why, untouched ? added : List.of(), lateAncestors);
    // The mark outlives the span, and no budget counts these.
    if (!untouched || --awaited <= 0) {
      added = List.of();
      lateAncestors = List.of();
    }
    return cargo;
  }
}
