package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.render.ReportNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link ReportNode}. Only {@link TreeBuilder} writes its fields; the renderers read them. */
public final class Node implements ReportNode {
  private static final Set<Class<?>> FAST_THROWN =
      Set.of(
          NullPointerException.class,
          ArithmeticException.class,
          ArrayIndexOutOfBoundsException.class,
          ArrayStoreException.class,
          ClassCastException.class);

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

  /** Spans among the facts that the exception itself does not have or carry. */
  public @Nullable Fact foundSpans;

  /** The id of the operation, such as {@code trace_id}, if a limit cut its section away. */
  public Map.@Nullable Entry<String, String> rescuedId;

  final Throwable throwable;
  final @Nullable ReportState state;

  /** The exception that holds the stack, which Reactor moves to one of its own. */
  Throwable stackHolder;

  @Nullable Throwable copy;
  @Nullable String message;
  boolean suppressed;
  boolean repeat;
  boolean cycle;
  long omittedAttachments;
  long omittedChildren;
  long omittedCauses;

  private volatile @Nullable List<StackTraceElement> frames;

  Node(Throwable throwable) {
    this.throwable = throwable;
    this.stackHolder = throwable;
    this.state = ReportAccess.stateOf(throwable);
  }

  @Override
  public Throwable throwable() {
    return throwable;
  }

  @Override
  public String type() {
    String standIn = state == null ? null : state.standInType;
    return standIn != null ? standIn : throwable.getClass().getName();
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
    List<StackTraceElement> resolved = frames;
    if (resolved == null) {
      resolved = repeat ? List.of() : Throwables.frames(stackHolder);
      frames = resolved;
    }
    return resolved;
  }

  @Override
  public Optional<String> thread() {
    return state == null ? Optional.empty() : Optional.of(state.threadName());
  }

  @Override
  public Optional<Instant> time() {
    return state == null ? Optional.empty() : Optional.of(state.time());
  }

  @Override
  public List<Attachment> attachments() {
    return facts.stream().<Attachment>map(fact -> fact.entry).toList();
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

  public boolean standsFor(Throwable exception) {
    return exception == throwable || exception == copy;
  }

  public boolean isReport() {
    return state != null;
  }

  /** How many failures a collection had beside its first, kept or not. */
  public long otherFailures() {
    return state == null ? 0 : Math.max(0, state.branches() - 1) + state.omittedChildren();
  }

  /** The first reason for failing, or null. */
  public @Nullable Node cause() {
    return nodes.isEmpty() || nodes.get(0).suppressed ? null : nodes.get(0);
  }

  /** The span trace nearest the root cause, or else the first among the other children. */
  public @Nullable Fact deepestSpans() {
    Node cause = cause();
    Fact found = cause == null ? null : cause.deepestSpans();
    for (int i = 0; found == null && i < facts.size(); i++) {
      found = facts.get(i).isSpanTrace() ? facts.get(i) : null;
    }
    for (int i = cause == null ? 0 : 1; found == null && i < nodes.size(); i++) {
      found = nodes.get(i).deepestSpans();
    }
    return found;
  }

  public boolean isBareReport() {
    return type().equals(Report.class.getName());
  }

  /** What to print after the type. */
  public @Nullable String text() {
    return description != null ? description : message;
  }

  /**
   * Whether it looks like one of the objects that the JVM throws from hot code, without a stack.
   */
  public boolean lostItsStack() {
    return !repeat
        && FAST_THROWN.contains(throwable.getClass())
        && Throwables.message(throwable) == null
        && frames().isEmpty();
  }
}
