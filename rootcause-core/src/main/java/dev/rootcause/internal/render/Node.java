package dev.rootcause.internal.render;

import dev.rootcause.Attachment;
import dev.rootcause.Report;
import dev.rootcause.internal.Entry;
import dev.rootcause.internal.ReportAccess;
import dev.rootcause.internal.ReportState;
import dev.rootcause.internal.Throwables;
import dev.rootcause.render.ReportNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link ReportNode}. {@link TreeBuilder} fills it in; nothing changes it afterwards. */
public final class Node implements ReportNode {
  static final String LOST_STACK =
      "no stack trace: the JVM drops it in hot code, unless started with -XX:-OmitStackTraceInFastThrow";

  private static final Set<Class<?>> FAST_THROWN =
      Set.of(
          NullPointerException.class,
          ArithmeticException.class,
          ArrayIndexOutOfBoundsException.class,
          ArrayStoreException.class,
          ClassCastException.class);

  final Throwable throwable;
  final @Nullable ReportState state;
  final List<Entry> entries = new ArrayList<>();
  final List<Node> children = new ArrayList<>(1);
  @Nullable String message;

  /** The message with what an overridden {@code toString()} adds, or null if that is nothing. */
  @Nullable String description;

  /** Further lines that the exception prints of itself. */
  List<String> remarks = List.of();

  /** The exception that holds the stack, which Reactor moves to one of its own. */
  Throwable stackHolder;

  boolean hasCarrier;

  /** Whether the message only repeats the cause, as that of {@code new X(cause)} does. */
  boolean echoesCause;

  /** Whether the last entry holds spans that the exception itself does not have or carry. */
  boolean endsWithFoundSpans;

  boolean suppressed;
  boolean repeat;
  boolean cycle;
  long omittedAttachments;
  long omittedChildren;
  long omittedCauses;

  /** The id of the operation, such as {@code trace_id}, if a limit cut its section away. */
  Map.@Nullable Entry<String, String> rescuedId;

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
    String standIn = state == null ? null : state.standInType();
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
    return Collections.unmodifiableList(entries);
  }

  @Override
  public List<ReportNode> children() {
    return Collections.unmodifiableList(children);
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

  boolean isBareReport() {
    return type().equals(Report.class.getName());
  }

  /** What to print after the type. */
  @Nullable String text() {
    return description != null ? description : message;
  }

  /**
   * Whether it looks like one of the objects that the JVM throws from hot code, without a stack.
   */
  boolean lostItsStack() {
    return message == null
        && !repeat
        && FAST_THROWN.contains(throwable.getClass())
        && frames().isEmpty();
  }
}
