package dev.rootcause.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads any graph of exceptions into a finite tree within the limits. */
public final class TreeBuilder {
  /** A tree may hold this many times the bytes of an output, most of which is hidden frames. */
  private static final int WEIGHT_PER_BYTE = 16;

  private final Config config = Config.current();
  private final Limits limits;
  private final Findings findings;
  private final Extent extent;
  private final FactReader reader;

  /** The first node of each exception met so far. */
  private final IdentityHashMap<Throwable, Node> met = new IdentityHashMap<>(8);

  private final Set<Throwable> ancestors = Throwables.identitySet();
  private long room;
  private int nodesLeft;
  private int skipsLeft = Throwables.MAX_VISITS;
  private boolean cut;
  private boolean hasId;
  private boolean hasSpans;

  /** How much of a tree is wanted. */
  public enum Extent {
    /** Messages alone. */
    WORDS,
    /** Frames and spans, for a fingerprint. */
    NAME,
    /** Attachments, down to the next reports that have spans. */
    CARRIER,
    /** All but the facts: a renderer of the user's reads the attachments themselves. */
    VIEW,
    TREE,
    JSON,
    LOG
  }

  private TreeBuilder(Limits limits, Findings findings, Extent extent) {
    this.limits = limits;
    this.findings = findings;
    this.extent = extent;
    this.reader = new FactReader(config, limits, extent == Extent.JSON);
    // More nodes than this cannot fit, since each takes several bytes to print.
    this.nodesLeft = Math.min(Throwables.MAX_VISITS, limits.outputBytes() / 8);
    boolean bounded = extent != Extent.VIEW && extent != Extent.NAME && limits.tighter() != null;
    this.room =
        bounded ? WEIGHT_PER_BYTE * Math.max(1L << 16, limits.outputBytes()) : Long.MAX_VALUE;
  }

  public static Node build(Throwable root, Findings findings, Extent extent) {
    return build(root, findings, extent, Config.current().limits());
  }

  /** A tree that is too heavy is read again under tighter limits. */
  public static Node build(Throwable root, Findings findings, Extent extent, Limits limits) {
    TreeBuilder builder = new TreeBuilder(limits, findings, extent);
    long budget = builder.room;
    Node node = builder.read(root, 1, null);
    if (builder.room < 0) {
      return build(root, findings, extent, requireNonNull(limits.tighter()));
    }
    if (extent != Extent.CARRIER && extent != Extent.WORDS) {
      builder.complete(node, root);
    }
    node.weight = budget - builder.room;
    return node;
  }

  private void complete(Node top, Throwable failure) {
    if (cut && !hasId) {
      Walk.withEntries(
          failure,
          exception -> true,
          entry -> {
            top.rescuedId = entry.ids().entrySet().stream().findFirst().orElse(null);
            return top.rescuedId == null;
          });
    }
    if (!hasSpans && top.rescuedId == null) {
      findSpans(top);
    }
    Node holder = top.withDeepestSpans();
    Fact spans = top.deepestSpans();
    Node root = top;
    while (root.cause() != null) {
      root = root.nodes.get(0);
    }
    // Spans of the logging call must not stand in for those that a limit has cut away.
    boolean lostSpans = spans == null && (hasSpans || top.rescuedId != null);
    for (Entry entry : findings.around(spans == null ? Map.of() : spans.ids())) {
      boolean first = entry.held() instanceof Facts facts && facts.title().isEmpty();
      if (first || !lostSpans) {
        add(first ? root : holder == null ? top : holder, entry, Fact.Origin.AROUND);
      }
    }
  }

  /** A report made outside any span shows those that recorded it. */
  private void findSpans(Node root) {
    Node holder = root;
    List<Entry> found = List.of();
    for (Node node = root; node != null && !node.isRepeat(); node = node.cause()) {
      List<Entry> recorded = node.isReport() ? findings.found(node.throwable()) : List.of();
      if (!recorded.isEmpty()) {
        holder = node;
        found = recorded;
      }
    }
    for (Entry entry : found) {
      add(holder, entry, Fact.Origin.FOUND);
    }
  }

  private Node read(Throwable throwable, int level, @Nullable ReportState above) {
    nodesLeft--;
    Node node = new Node(throwable, limits);
    ReportAccess.markSeen(throwable);
    Throwables.Children children = Throwables.children(throwable);
    List<StackTraceElement> coroutine = Throwables.coroutineFrames(throwable, children);
    if (!coroutine.isEmpty() && level < limits.depth() && !met.containsKey(throwable)) {
      return readCopy(throwable, children.all(), coroutine, level, above);
    }
    node.hasCarrier = children.hasCarrier();
    if (extent != Extent.NAME) {
      readMessage(node, children.reasons() == 0 ? null : children.all().get(0));
    }
    Node first = met.putIfAbsent(throwable, node);
    if (first != null) {
      node.repeat(first, ancestors.contains(throwable));
      return node;
    }
    ancestors.add(throwable);
    ReportState state = ReportAccess.stateOf(throwable);
    node.omittedAttachments = state == null ? 0 : state.omittedEntries();
    node.omittedChildren = state == null ? 0 : state.omittedChildren();
    boolean traced = extent != Extent.WORDS && readEntries(node, throwable, above);
    if (extent != Extent.WORDS && extent != Extent.CARRIER) {
      readFrames(node, children.checkpoints());
    }
    if (!(extent == Extent.CARRIER && level > 1 && state != null && traced)) {
      readChildren(node, children, level, state != null ? state : above);
    }
    if (extent.compareTo(Extent.VIEW) >= 0) {
      readRemarks(node, children.checkpoints());
    }
    ancestors.remove(throwable);
    cut |= node.omittedAttachments + node.omittedChildren + node.omittedCauses > 0;
    return node;
  }

  /** The original's node stands for both. */
  private Node readCopy(
      Throwable copy,
      List<Throwable> children,
      List<StackTraceElement> frames,
      int level,
      @Nullable ReportState above) {
    met.put(copy, new Node(copy, limits));
    ancestors.add(copy);
    Node node = read(children.get(0), level + 1, above);
    met.put(copy, node.first == null ? node : node.first);
    node.copy = copy;
    node.coroutineFrames = node.isRepeat() ? List.of() : frames.subList(1, frames.size());
    readEntries(node, copy, above);
    int kept = Math.min(children.size(), limits.children());
    for (Throwable suppressed : children.subList(1, kept)) {
      Node child = read(suppressed, level + 1, above);
      child.suppressed = true;
      node.nodes.add(child);
    }
    node.omittedChildren += children.size() - kept;
    ancestors.remove(copy);
    return node;
  }

  /** Reactor moves the stack to an exception of its own. */
  private void readFrames(Node node, @Nullable Throwable checkpoints) {
    List<StackTraceElement> own = Throwables.frames(node.throwable());
    List<StackTraceElement> moved = checkpoints == null ? own : Throwables.frames(checkpoints);
    node.frames = moved.size() > own.size() ? moved : own;
    node.lostItsStack = node.frames.isEmpty() && Throwables.isFastThrown(node.throwable());
    // Fewer frames print under tighter limits.
    room -= Node.FRAME_BYTES * Math.min(node.frames.size(), 4L * limits.lines());
  }

  private void readMessage(Node node, @Nullable Throwable cause) {
    String message = config.exceptionFormatters().apply(node.throwable());
    if (message == null) {
      message = Throwables.message(node.throwable());
      String description = OwnWords.description(node.throwable(), message);
      node.description = description == null ? null : shown(description);
    }
    if (message != null) {
      node.message = shown(message);
      node.echoesCause =
          cause != null
              && !node.isReport()
              && node.description == null
              && message.startsWith(cause.getClass().getName())
              && message.equals(Throwables.text(cause));
    }
  }

  private void readRemarks(Node node, @Nullable Throwable checkpoints) {
    List<String> lines = OwnWords.printedOnly(node);
    if (checkpoints != null) {
      lines = Stream.concat(lines.stream(), OwnWords.checkpoints(checkpoints).stream()).toList();
    }
    if (!lines.isEmpty()) {
      node.remarks = shown(String.join("\n", lines)).lines().toList();
    }
  }

  private String shown(String text) {
    String shown = Text.cut(config.scrub(text), limits.messageLength());
    room -= shown.length();
    return shown;
  }

  /** Returns whether the node has spans. */
  private boolean readEntries(Node node, Throwable exception, @Nullable ReportState above) {
    boolean traced = false;
    for (Entry entry : findings.of(exception, above)) {
      if (entry.isPrinted()
          && !limits.hasRoom(
              Math.max(node.facts.size(), node.attachments.size()), entry.isSection())) {
        node.omittedAttachments++;
      } else if (entry.isPrinted() && room >= 0) {
        Map<String, String> ids = add(node, entry, Fact.Origin.HELD);
        hasId |= entry.isSection() && !ids.isEmpty();
        traced |= entry.isSection() && ids.containsKey("trace_id");
      }
    }

    hasSpans |= traced;
    return traced;
  }

  /** Returns the attachment's ids. */
  private Map<String, String> add(Node node, Entry entry, Fact.Origin origin) {
    if (extent == Extent.VIEW || config.renderer() != null) {
      node.attachments = node.attachments.isEmpty() ? new ArrayList<>() : node.attachments;
      node.attachments.add(entry);
    }
    if (extent == Extent.VIEW || (extent == Extent.NAME && !entry.isSection())) {
      return entry.ids();
    }
    Fact fact = reader.read(entry, origin);
    node.facts.add(fact);
    room -= fact.weight();
    return fact.ids();
  }

  private void readChildren(
      Node node, Throwables.Children beneath, int level, @Nullable ReportState above) {
    List<Throwable> children = beneath.all();
    int most = level < limits.depth() && room >= 0 ? limits.children() : 0;
    for (int i = 0; i < children.size() && i < most && (nodesLeft > 0 || i == 0); i++) {
      Throwable child = children.get(i);
      ReportState nearest = above;
      if (i == 0 && level == limits.depth() - limits.tail()) {
        Skip skip = skipToTail(child, above);
        node.omittedCauses = skip.count();
        child = skip.next();
        nearest = skip.above();
      }
      Node read = read(child, level + 1, nearest);
      read.suppressed = i >= beneath.reasons();
      node.nodes.add(read);
    }
    node.omittedChildren += children.size() - node.nodes.size();
  }

  private record Skip(Throwable next, long count, @Nullable ReportState above) {}

  /** Follows the causes to their end, and returns the first of the last few. */
  private Skip skipToTail(Throwable first, @Nullable ReportState above) {
    Deque<Throwable> last = new ArrayDeque<>(List.of(first));
    Set<Throwable> seen = Throwables.identitySet();
    seen.add(first);
    ReportState nearest = above;
    long skipped = 0;
    Throwable next = met.containsKey(first) ? null : Throwables.cause(first);
    for (;
        next != null
            && !met.containsKey(next)
            && seen.add(next)
            && skipsLeft-- > 0
            && (skipped < 100 || !Throwables.inventsCauses(next));
        next = Throwables.cause(next)) {
      last.add(next);
      if (last.size() > limits.tail()) {
        ReportState state = ReportAccess.stateOf(last.remove());
        nearest = state != null ? state : nearest;
        skipped++;
      }
    }
    return new Skip(last.element(), skipped, nearest);
  }
}
