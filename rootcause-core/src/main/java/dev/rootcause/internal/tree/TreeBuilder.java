package dev.rootcause.internal.tree;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads any graph of exceptions into a finite tree within the limits. */
public final class TreeBuilder {
  /** How many levels above and including the root cause survive when a chain is too deep. */
  private static final int MAX_TAIL = 8;

  private final Config config = Config.current();
  private final Limits limits;
  private final Findings findings;
  private final Extent extent;
  private final int tail;

  /** Each exception met so far, and whether it is an ancestor of the one being read. */
  private final IdentityHashMap<Throwable, Boolean> open = new IdentityHashMap<>(8);

  private int nodesLeft;
  private int skipsLeft = Throwables.MAX_VISITS;
  private boolean cut;
  private boolean hasId;
  private boolean hasSpans;

  /** How much of a tree is wanted. */
  public enum Extent {
    WHOLE,
    /** Without the text of the exceptions. */
    SHAPE,
    /** The same, down to the next reports that have spans. */
    CARRIER
  }

  private TreeBuilder(Limits limits, Findings findings, Extent extent) {
    this.limits = limits;
    this.findings = findings;
    this.extent = extent;
    this.tail = Math.min(MAX_TAIL, limits.depth() / 2);
    // More nodes than this cannot fit, since each takes several bytes to print.
    this.nodesLeft = Math.min(Throwables.MAX_VISITS, limits.outputBytes() / 8);
  }

  public static Node build(Throwable root, Limits limits, Findings findings, Extent extent) {
    TreeBuilder builder = new TreeBuilder(limits, findings, extent);
    Node node = builder.read(root, 1, null);
    if (extent == Extent.CARRIER) {
      return node;
    }
    if (builder.cut && !builder.hasId) {
      Walk.withEntries(
          root,
          exception -> true,
          entry -> {
            node.rescuedId = entry.ids().entrySet().stream().findFirst().orElse(null);
            return node.rescuedId == null;
          });
    }
    if (!builder.hasSpans && node.rescuedId == null) {
      builder.findSpans(node);
    }
    return node;
  }

  /** A report made outside any span shows those that recorded it, or else those of the log call. */
  private void findSpans(Node root) {
    Node holder = root;
    List<Entry> found = List.of();
    for (Node node = root; node != null && !node.repeat; node = node.cause()) {
      List<Entry> recorded = node.isReport() ? findings.ofReport(node.throwable) : List.of();
      if (!recorded.isEmpty()) {
        holder = node;
        found = recorded;
      }
    }
    for (Entry entry : found.isEmpty() ? findings.ofLoggingCall() : found) {
      holder.foundSpans = new Fact(entry, limits, config);
      holder.facts.add(holder.foundSpans);
    }
  }

  private Node read(Throwable throwable, int level, @Nullable ReportState above) {
    nodesLeft--;
    Node node = new Node(throwable);
    ReportAccess.markSeen(throwable);
    Throwables.Children children = Throwables.children(throwable);
    List<StackTraceElement> coroutine = Throwables.coroutineFrames(throwable, children);
    if (!coroutine.isEmpty() && level < limits.depth() && !open.containsKey(throwable)) {
      return readCopy(throwable, children.all(), coroutine, level, above);
    }
    node.hasCarrier = children.hasCarrier();
    if (extent == Extent.WHOLE) {
      readMessage(node, children.reasons() == 0 ? null : children.all().get(0));
    }
    Boolean isAncestor = open.putIfAbsent(throwable, true);
    if (isAncestor != null) {
      node.repeat = true;
      node.cycle = isAncestor;
      return node;
    }
    ReportState state = node.state;
    boolean traced = readEntries(node, findings.of(throwable, above));
    if (!(extent == Extent.CARRIER && level > 1 && state != null && traced)) {
      readChildren(node, children, level, state != null ? state : above);
    }
    Throwable checkpoints = children.checkpoints();
    if (checkpoints != null
        && Throwables.frames(checkpoints).size() > Throwables.frames(throwable).size()) {
      node.stackHolder = checkpoints;
    }
    if (extent == Extent.WHOLE) {
      readRemarks(node, checkpoints);
    }
    open.put(throwable, false);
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
    open.put(copy, true);
    Node node = read(children.get(0), level + 1, above);
    node.copy = copy;
    node.coroutineFrames = node.repeat ? List.of() : frames.subList(1, frames.size());
    readEntries(node, findings.of(copy, above));
    int kept = Math.min(children.size(), limits.children());
    for (Throwable suppressed : children.subList(1, kept)) {
      Node child = read(suppressed, level + 1, above);
      child.suppressed = true;
      node.nodes.add(child);
    }
    node.omittedChildren += children.size() - kept;
    open.put(copy, false);
    return node;
  }

  private void readMessage(Node node, @Nullable Throwable cause) {
    String message = config.exceptionFormatters().apply(node.throwable);
    if (message == null) {
      message = Throwables.message(node.throwable);
      String description = OwnWords.description(node.throwable, message);
      node.description = description == null ? null : shown(description);
    }
    if (message != null) {
      node.message = shown(message);
      node.echoesCause =
          cause != null
              && node.state == null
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
    return Text.cut(config.scrub(text), limits.messageLength());
  }

  /** Sections, which hold the spans, are the last to go. Returns whether the node has spans. */
  private boolean readEntries(Node node, List<Entry> entries) {
    node.omittedAttachments = node.state == null ? 0 : node.state.omittedEntries();
    boolean traced = false;
    for (Entry entry : entries) {
      int spare = entry.isSection() && limits.attachments() > 0 ? Limits.SPARE_SECTIONS : 0;
      if (entry.isPrinted() && node.facts.size() - spare >= limits.attachments()) {
        node.omittedAttachments++;
      } else if (entry.isPrinted()) {
        Fact fact = new Fact(entry, limits, config);
        node.facts.add(fact);
        hasId |= entry.isSection() && !fact.ids().isEmpty();
        traced |= entry.isSection() && fact.ids().containsKey("trace_id");
      }
    }
    hasSpans |= traced;
    return traced;
  }

  private void readChildren(
      Node node, Throwables.Children beneath, int level, @Nullable ReportState above) {
    List<Throwable> children = beneath.all();
    int room = level < limits.depth() ? limits.children() : 0;
    for (int i = 0; i < children.size() && i < room && (nodesLeft > 0 || i == 0); i++) {
      Throwable child = children.get(i);
      ReportState nearest = above;
      if (i == 0 && level == limits.depth() - tail) {
        Skip skip = skipToTail(child, above);
        node.omittedCauses = skip.count();
        child = skip.next();
        nearest = skip.above();
      }
      Node read = read(child, level + 1, nearest);
      read.suppressed = i >= beneath.reasons();
      node.nodes.add(read);
    }
    node.omittedChildren =
        children.size()
            - node.nodes.size()
            + (node.state == null ? 0 : node.state.omittedChildren());
  }

  private record Skip(Throwable next, long count, @Nullable ReportState above) {}

  /** Follows the causes to their end, and returns the first of the last few. */
  private Skip skipToTail(Throwable first, @Nullable ReportState above) {
    Deque<Throwable> last = new ArrayDeque<>(List.of(first));
    Set<Throwable> seen = Throwables.identitySet();
    seen.add(first);
    ReportState nearest = above;
    long skipped = 0;
    Throwable next = open.containsKey(first) ? null : Throwables.cause(first);
    for (;
        next != null && !open.containsKey(next) && seen.add(next) && skipsLeft-- > 0;
        next = Throwables.cause(next)) {
      last.add(next);
      if (last.size() > tail) {
        ReportState state = ReportAccess.stateOf(last.remove());
        nearest = state != null ? state : nearest;
        skipped++;
      }
    }
    return new Skip(last.element(), skipped, nearest);
  }
}
