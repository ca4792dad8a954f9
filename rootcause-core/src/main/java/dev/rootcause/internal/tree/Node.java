package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.render.FrameValues;
import dev.rootcause.render.ReportNode;
import java.lang.ref.WeakReference;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One exception as immutable plain data. In a log entry's tree it keeps nothing of the
 * application's alive, unless a renderer of the user's needs that.
 */
public final class Node implements ReportNode {
  /** The heap that a frame holds. */
  static final long FRAME_BYTES = 56;

  public final Limits limits;
  public final List<Fact> facts;
  public final List<Node> nodes;

  /** What the agent has recorded, redacted. */
  public final List<ValueRow> valueRows;

  /** The message with what an overridden {@code toString()} adds, or null if that is nothing. */
  public final @Nullable String description;

  /** Further lines that the exception prints of itself. */
  public final List<String> remarks;

  /** Whether the message only repeats the cause, as that of {@code new X(cause)} does. */
  public final boolean echoesCause;

  public final boolean hasCarrier;

  /** The frames of the coroutine that rethrew a copy of it. */
  public final List<StackTraceElement> coroutineFrames;

  /** If it has no stack, the application's frames that the agent saw it pass. */
  public final List<StackTraceElement> passedFrames;

  /** For the top of a log entry's tree, what the thread had caught before. The latest is first. */
  public final List<Caught> caught;

  public final int omittedCaught;

  /** Whether it looks like an object that the JVM throws from hot code, without a stack. */
  public final boolean lostItsStack;

  /** Whether this is the exception that was asked for, and that a logger prints. */
  public final boolean isLogged;

  /** For the top of a tree, an estimate of the heap that the tree holds. */
  public final long weight;

  /** The id of the operation, such as {@code trace_id}, if a limit cut its section away. */
  public final Map.@Nullable Entry<String, String> rescuedId;

  /** The exception, and the copy that a coroutine rethrew; or weak references to them. */
  final Object exception;

  final @Nullable Object copy;

  /** A repeat has the number of its first occurrence. */
  final int id;

  final @Nullable Made made;
  private final String type;
  private final @Nullable String message;
  private final List<Attachment> attachments;
  private final List<StackTraceElement> frames;
  private final boolean suppressed;
  private final boolean repeat;
  private final boolean cycle;
  private final long omittedAttachments;
  private final long omittedChildren;
  private final long omittedCauses;

  /** An exception that was caught so many milliseconds before the logging call. */
  public record Caught(Node node, long millis) {
    Caught with(Node other) {
      return new Caught(other, millis);
    }
  }

  /** What a report knows of its making. */
  record Made(String thread, Instant time, long otherFailures) {}

  Node(NodeDraft draft) {
    limits = draft.limits;
    valueRows = draft.valueRows;
    description = draft.description;
    remarks = draft.remarks;
    echoesCause = draft.echoesCause;
    hasCarrier = draft.hasCarrier;
    coroutineFrames = draft.coroutineFrames;
    passedFrames = draft.passedFrames;
    caught = draft.caught;
    omittedCaught = draft.omittedCaught;
    lostItsStack = draft.lostItsStack;
    isLogged = draft.isLogged;
    weight = draft.weight;
    rescuedId = draft.rescuedId;
    exception = draft.exception;
    copy = draft.copy;
    id = draft.id;
    made = draft.made;
    type = draft.type;
    message = draft.message;
    frames = draft.frames;
    suppressed = draft.suppressed;
    repeat = draft.repeat;
    cycle = draft.cycle;
    omittedAttachments = draft.omittedAttachments;
    omittedChildren = draft.omittedChildren;
    omittedCauses = draft.omittedCauses;

    facts = List.copyOf(draft.facts);
    nodes = List.copyOf(draft.nodes);
    attachments = List.copyOf(draft.attachments);
  }

  private static @Nullable Object target(@Nullable Object held) {
    return held instanceof WeakReference<?> weak ? weak.get() : held;
  }

  @Override
  public Throwable throwable() {
    return target(exception) instanceof Throwable alive ? alive : new Throwable(message);
  }

  @Override
  public String type() {
    return type;
  }

  @Override
  public Optional<String> message() {
    return Optional.ofNullable(message);
  }

  @Override
  public Optional<StackTraceElement> location() {
    return frames().isEmpty() ? Optional.empty() : Optional.of(frames().get(0));
  }

  @Override
  public List<StackTraceElement> frames() {
    return frames;
  }

  @Override
  public Optional<String> thread() {
    return Optional.ofNullable(made).map(Made::thread);
  }

  @Override
  public Optional<Instant> time() {
    return Optional.ofNullable(made).map(Made::time);
  }

  @Override
  public List<Attachment> attachments() {
    return attachments;
  }

  @Override
  public List<FrameValues> values() {
    return valueRows.stream()
        .filter(row -> row.note() == null)
        .<FrameValues>map(RowView::new)
        .toList();
  }

  @Override
  public List<String> valueNotes() {
    return valueRows.stream().map(ValueRow::note).filter(Objects::nonNull).toList();
  }

  @Override
  public List<ReportNode> children() {
    return Collections.unmodifiableList(nodes);
  }

  @Override
  public boolean isSuppressed() {
    return suppressed;
  }

  @Override
  public boolean isRepeat() {
    return repeat;
  }

  @Override
  public boolean isCycle() {
    return cycle;
  }

  @Override
  public long omittedAttachments() {
    return omittedAttachments;
  }

  @Override
  public long omittedChildren() {
    return omittedChildren;
  }

  @Override
  public long omittedCauses() {
    return omittedCauses;
  }

  /** The exception, and the copy that a coroutine rethrew if there is one. */
  List<Throwable> exceptions() {
    return target(copy) instanceof Throwable again
        ? List.of(throwable(), again)
        : List.of(throwable());
  }

  public boolean standsFor(Throwable thrown) {
    return thrown == target(exception) || thrown == target(copy);
  }

  /** Whether the test holds for this node or any beneath it. */
  public boolean any(Predicate<Node> test) {
    boolean found = test.test(this);
    for (int i = 0; !found && i < nodes.size(); i++) {
      found = nodes.get(i).any(test);
    }
    return found;
  }

  /** The first node of this tree that stands for the exception, or null. */
  public @Nullable Node find(Throwable thrown) {
    Node found = standsFor(thrown) ? this : null;
    for (int i = 0; found == null && i < nodes.size(); i++) {
      found = nodes.get(i).find(thrown);
    }
    return found;
  }

  public boolean isReport() {
    return made != null;
  }

  /** How many failures a collection had beside its first, kept or not. */
  public long otherFailures() {
    return made == null ? 0 : made.otherFailures;
  }

  /** The first reason for failing, or null. */
  public @Nullable Node cause() {
    return nodes.isEmpty() || nodes.get(0).suppressed ? null : nodes.get(0);
  }

  /** The last of its causes, or else itself. */
  public Node root() {
    Node cause = cause();
    return cause == null ? this : cause.root();
  }

  /** The span trace nearest the root cause, or else the first among the other children. */
  public @Nullable Fact deepestSpans() {
    Node holder = withDeepestSpans();
    return holder == null ? null : holder.spans();
  }

  @Nullable Node withDeepestSpans() {
    Node cause = cause();
    Node found = cause == null ? null : cause.withDeepestSpans();
    found = found == null && spans() != null ? this : found;
    for (int i = cause == null ? 0 : 1; found == null && i < nodes.size(); i++) {
      found = nodes.get(i).withDeepestSpans();
    }
    return found;
  }

  private @Nullable Fact spans() {
    for (Fact fact : facts) {
      if (fact.isSpanTrace()) {
        return fact;
      }
    }
    return null;
  }

  public boolean isBareReport() {
    return type().equals(Report.class.getName());
  }

  /** What to print after the type. */
  public @Nullable String text() {
    return description != null ? description : message;
  }
}
