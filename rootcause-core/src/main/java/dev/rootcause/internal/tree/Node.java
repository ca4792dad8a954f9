package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import dev.rootcause.render.ReportNode;
import java.lang.ref.WeakReference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One exception as plain data. Only this package writes its fields; the renderers read them. In a
 * log entry's tree it keeps nothing of the application's alive, unless a renderer of the user's
 * needs that.
 */
public final class Node implements ReportNode {
  /** The heap that a frame holds. */
  static final long FRAME_BYTES = 56;

  public final Limits limits;
  public final List<Fact> facts = new ArrayList<>();
  public final List<Node> nodes = new ArrayList<>(1);

  /** The message with what an overridden {@code toString()} adds, or null if that is nothing. */
  public @Nullable String description;

  /** Further lines that the exception prints of itself. */
  public List<String> remarks = List.of();

  /** Whether the message only repeats the cause, as that of {@code new X(cause)} does. */
  public boolean echoesCause;

  public boolean hasCarrier;

  /** The frames of the coroutine that rethrew a copy of it. */
  public List<StackTraceElement> coroutineFrames = List.of();

  /** Whether it looks like an object that the JVM throws from hot code, without a stack. */
  public boolean lostItsStack;

  /** Whether this is the exception that the logger prints. */
  public boolean isLogged;

  /** For the top of a tree, an estimate of the heap that the tree holds. */
  public long weight;

  /** The id of the operation, such as {@code trace_id}, if a limit cut its section away. */
  public Map.@Nullable Entry<String, String> rescuedId;

  List<Attachment> attachments = List.of();
  List<StackTraceElement> frames = List.of();
  @Nullable String message;
  boolean suppressed;
  long omittedAttachments;
  long omittedChildren;
  long omittedCauses;

  /** The exception, and the copy that a coroutine rethrew; or weak references to them. */
  Object exception;

  @Nullable Object copy;

  /** Where a repeat stands earlier in the tree. */
  @Nullable Node first;

  private boolean cycle;
  private final String type;
  private final @Nullable Made made;

  /** What a report knows of its making. */
  private record Made(String thread, Instant time, long otherFailures) {}

  Node(Throwable throwable, Limits limits) {
    ReportState state = ReportAccess.stateOf(throwable);
    String standIn = state == null ? null : state.standInType;
    this.limits = limits;
    this.exception = throwable;
    this.type = standIn != null ? standIn : throwable.getClass().getName();
    this.made =
        state == null
            ? null
            : new Made(
                state.threadName(),
                state.time(),
                Math.max(0, state.branches() - 1) + state.omittedChildren());
  }

  /** A copy with shorter text, and neither facts nor children. */
  Node(Node whole, Limits limits) {
    this.limits = limits;
    this.exception = whole.exception;
    this.type = whole.type;
    this.made = whole.made;
    int length = limits.messageLength();
    message = whole.message == null ? null : Text.cut(whole.message, length);
    description = whole.description == null ? null : Text.cut(whole.description, length);
    remarks = Text.cut(String.join("\n", whole.remarks), length).lines().toList();
    frames = whole.frames;
    coroutineFrames = whole.coroutineFrames;
    echoesCause = whole.echoesCause;
    hasCarrier = whole.hasCarrier;
    lostItsStack = whole.lostItsStack;
    isLogged = whole.isLogged;
  }

  void repeat(Node earlier, boolean isAncestor) {
    first = earlier;
    cycle = isAncestor;
    frames = List.of();
    coroutineFrames = List.of();
    remarks = List.of();
    lostItsStack = false;
  }

  /** Ends the reading of a log entry's tree: marks what was logged, and lets the exceptions go. */
  public void seal(Throwable logged) {
    isLogged = standsFor(logged);
    exception = new WeakReference<>(exception);
    copy = copy == null ? null : new WeakReference<>(copy);
    nodes.forEach(child -> child.seal(logged));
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
    return Collections.unmodifiableList(attachments);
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
    return first != null;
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

  public boolean standsFor(Throwable thrown) {
    return thrown == target(exception) || thrown == target(copy);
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
