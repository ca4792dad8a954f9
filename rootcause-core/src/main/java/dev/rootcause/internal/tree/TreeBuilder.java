package dev.rootcause.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Caught;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Request.Part;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.state.Entry;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads any graph of exceptions into a finite tree within the limits. */
public final class TreeBuilder {
  /** A tree may hold this many times the bytes of an output, most of which is hidden frames. */
  private static final int WEIGHT_PER_BYTE = 16;

  private static final Request CAUGHT = Request.ENTRY_ELSEWHERE;

  private final Config config = Config.current();
  private final Limits limits;
  private final Findings findings;
  private final Request request;
  private final Throwable asked;
  private final FactReader reader;

  /** The number of each exception met so far. */
  private final IdentityHashMap<Throwable, Integer> met = new IdentityHashMap<>(8);

  private final Set<Throwable> ancestors = Throwables.identitySet();
  private long room;
  private int nodesLeft;
  private int skipsLeft = Throwables.MAX_VISITS;
  private boolean cut;
  private boolean hasId;
  private boolean hasSpans;

  private TreeBuilder(Throwable asked, Findings findings, Limits limits) {
    this.asked = asked;
    this.limits = limits;
    this.findings = findings;
    this.request = findings.request;
    this.reader = new FactReader(config, limits, request);
    // More nodes than this cannot fit, since each takes several bytes to print.
    this.nodesLeft = Math.min(Throwables.MAX_VISITS, limits.outputBytes() / 8);
    boolean bounded =
        !request.has(Part.OBJECTS) && request.has(Part.MESSAGES) && limits.tighter() != null;
    this.room =
        bounded ? WEIGHT_PER_BYTE * Math.max(1L << 16, limits.outputBytes()) : Long.MAX_VALUE;
  }

  /**
   * A tree that is too heavy is read again under tighter limits.
   *
   * @param asked the root, or the one of its causes that is logged
   */
  public static Node build(Throwable root, Throwable asked, Findings findings, Limits limits) {
    for (Limits next = limits; ; next = requireNonNull(next.tighter())) {
      TreeBuilder builder = new TreeBuilder(asked, findings, next);
      long budget = builder.room;
      Node top = builder.read(root, 1, null).build();
      if (builder.room >= 0) {
        return findings.request.has(Part.FRAMES) ? builder.complete(top, root, budget) : top;
      }
    }
  }

  /** Adds what depends on the whole tree. */
  private Node complete(Node top, Throwable failure, long budget) {
    Map.Entry<String, String> rescued = cut && !hasId ? firstId(failure) : null;
    Node traced = hasSpans || rescued != null ? top : withRecordedSpans(top);
    Fact spans = traced.deepestSpans();
    Node holder = Objects.requireNonNullElse(traced.withDeepestSpans(), traced);
    List<Entry> around = findings.around(spans == null ? Map.of() : spans.ids());
    // Spans of the logging call must not stand in for those that a limit has cut away.
    boolean lostSpans = spans == null && (hasSpans || rescued != null);
    Caught before = ValueReader.caught(request, config);
    List<Node.Caught> caught = readCaught(before);
    IdentityHashMap<Node, List<ValueRow>> values =
        ValueReader.read(traced, caught, request, config);
    return NodeDraft.copyOf(
        traced,
        (node, draft) -> {
          if (node == holder && !lostSpans) {
            around.forEach(entry -> add(draft, entry, Fact.Origin.AROUND));
          }
          addValues(draft, values.get(node));
          if (node == traced) {
            draft.caught = caught.stream().map(each -> withValues(each, values)).toList();
            draft.omittedCaught = before.omitted();
            draft.rescuedId = rescued;
            draft.weight = budget - room;
          }
        });
  }

  private void addValues(NodeDraft node, @Nullable List<ValueRow> rows) {
    if (rows != null) {
      node.setValues(rows);
      room -= ValueReader.weight(rows);
    }
  }

  /** Leaves out those that the tree has already. Nothing is used up, for they may yet be logged. */
  private List<Node.Caught> readCaught(Caught before) {
    List<Node.Caught> all = new ArrayList<>();
    for (Caught.Chain each : before.exceptions()) {
      if (!met.containsKey(each.links().get(0).exception())) {
        TreeBuilder builder = new TreeBuilder(asked, new Findings(CAUGHT, null), limits);
        long budget = builder.room;
        all.add(new Node.Caught(builder.readChain(each.links(), null), each.millis()));
        room -= Math.min(room, budget - builder.room);
      }
    }
    return all;
  }

  /** A node has its place as its only frame, and gets its message with its values. */
  private Node readChain(List<Caught.Link> links, @Nullable ReportState above) {
    Caught.Link link = links.get(0);
    ReportState state = ReportAccess.stateOf(link.exception());
    ReportAccess.markSeen(link.exception());
    NodeDraft node = new NodeDraft(link.exception(), kept(link.exception()), limits);
    node.id = links.size();
    node.frames = link.place() == null ? List.of() : List.of(link.place());
    node.passedFrames = ValueReader.passedBy(link.exception());
    node.omittedAttachments = state == null ? 0 : state.omittedEntries();
    readEntries(node, link.exception(), above);
    if (links.size() > 1) {
      node.nodes.add(readChain(links.subList(1, links.size()), state != null ? state : above));
    }
    return node.build();
  }

  private Node.Caught withValues(Node.Caught each, IdentityHashMap<Node, List<ValueRow>> values) {
    return each.with(
        NodeDraft.copyOf(each.node(), (node, draft) -> addValues(draft, values.get(node))));
  }

  private static Map.@Nullable Entry<String, String> firstId(Throwable failure) {
    List<Map.Entry<String, String>> ids = new ArrayList<>();
    Walk.withEntries(failure, exception -> true, entry -> !ids.addAll(entry.ids().entrySet()));
    return ids.isEmpty() ? null : ids.get(0);
  }

  /** A report made outside any span shows those that recorded it. */
  private Node withRecordedSpans(Node top) {
    Node deepest = null;
    for (Node node = top; node != null && !node.isRepeat(); node = node.cause()) {
      deepest = node.isReport() && !findings.found(node.throwable()).isEmpty() ? node : deepest;
    }
    Node holder = deepest;
    return holder == null
        ? top
        : NodeDraft.copyOf(
            top,
            (node, draft) -> {
              if (node == holder) {
                findings
                    .found(node.throwable())
                    .forEach(entry -> add(draft, entry, Fact.Origin.FOUND));
              }
            });
  }

  /** A log entry may wait in a queue, and must not keep its exceptions meanwhile. */
  private Object kept(Throwable throwable) {
    return request.has(Part.ENTRY) ? new WeakReference<>(throwable) : throwable;
  }

  private NodeDraft read(Throwable throwable, int level, @Nullable ReportState above) {
    nodesLeft--;
    // A line in the failure file is no sign that anybody has handled it.
    if (!request.has(Part.UNLOGGED)) {
      ReportAccess.markSeen(throwable);
    }
    Throwables.Children children = Throwables.children(throwable);
    List<StackTraceElement> coroutine = Throwables.coroutineFrames(throwable, children);
    if (!coroutine.isEmpty() && level < limits.depth() && !met.containsKey(throwable)) {
      return readCopy(throwable, children.all(), coroutine, level, above);
    }
    NodeDraft node = new NodeDraft(throwable, kept(throwable), limits);
    node.id = met.size();
    node.isLogged = throwable == asked;
    node.hasCarrier = children.hasCarrier();
    if (request.has(Part.MESSAGES) && !request.has(Part.UNLOGGED)) {
      readMessage(node, throwable, children.reasons() == 0 ? null : children.all().get(0));
    }
    Integer first = met.putIfAbsent(throwable, node.id);
    if (first != null) {
      node.repeat(first, ancestors.contains(throwable));
      return node;
    }
    ancestors.add(throwable);
    ReportState state = ReportAccess.stateOf(throwable);
    node.omittedAttachments = state == null ? 0 : state.omittedEntries();
    node.omittedChildren = state == null ? 0 : state.omittedChildren();
    boolean traced = request.has(Part.SPANS) && readEntries(node, throwable, above);
    if (request.has(Part.FRAMES)) {
      readFrames(node, throwable, children.checkpoints());
    }
    // A carrier leaves the rest to the carrier of such a report.
    if (request.has(Part.FRAMES) || level == 1 || state == null || !traced) {
      readChildren(node, children, level, state != null ? state : above);
    }
    if (request.has(Part.REMARKS) && !request.has(Part.UNLOGGED)) {
      readRemarks(node, throwable, children.checkpoints());
    }
    ancestors.remove(throwable);
    cut |= node.omittedAttachments + node.omittedChildren + node.omittedCauses > 0;
    return node;
  }

  /** The original's node stands for both. */
  private NodeDraft readCopy(
      Throwable copy,
      List<Throwable> children,
      List<StackTraceElement> frames,
      int level,
      @Nullable ReportState above) {
    // That is the number which the original gets next.
    met.put(copy, met.getOrDefault(children.get(0), met.size() + 1));
    ancestors.add(copy);
    NodeDraft node = read(children.get(0), level + 1, above);
    met.put(copy, node.id);
    node.copy = kept(copy);
    node.isLogged |= copy == asked;
    node.coroutineFrames = node.repeat ? List.of() : frames.subList(1, frames.size());
    readEntries(node, copy, above);
    int kept = Math.min(children.size(), limits.children());
    for (Throwable suppressed : children.subList(1, kept)) {
      NodeDraft child = read(suppressed, level + 1, above);
      child.suppressed = true;
      node.nodes.add(child.build());
    }
    node.omittedChildren += children.size() - kept;
    ancestors.remove(copy);
    return node;
  }

  /** Reactor moves the stack to an exception of its own. */
  private void readFrames(NodeDraft node, Throwable throwable, @Nullable Throwable checkpoints) {
    List<StackTraceElement> own = Throwables.frames(throwable);
    List<StackTraceElement> moved = checkpoints == null ? own : Throwables.frames(checkpoints);
    node.frames = moved.size() > own.size() ? moved : own;
    node.lostItsStack = node.frames.isEmpty() && Throwables.isFastThrown(throwable);
    if (node.frames.isEmpty()) {
      node.passedFrames = ValueReader.passedBy(throwable);
    }
    // Fewer frames print under tighter limits.
    room -= Node.FRAME_BYTES * Math.min(node.frames.size(), 4L * limits.lines());
  }

  private void readMessage(NodeDraft node, Throwable throwable, @Nullable Throwable cause) {
    String message = config.exceptionFormatters().apply(throwable);
    if (message == null) {
      message = Throwables.message(throwable);
      String description = OwnWords.description(throwable, message);
      node.description = description == null ? null : shown(description);
    }
    if (message != null) {
      node.message = shown(message);
      node.echoesCause =
          cause != null
              && node.made == null
              && node.description == null
              && message.startsWith(cause.getClass().getName())
              && message.equals(Throwables.text(cause));
    }
  }

  private void readRemarks(NodeDraft node, Throwable throwable, @Nullable Throwable checkpoints) {
    List<String> lines = OwnWords.printedOnly(throwable, node.nodes);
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
  private boolean readEntries(NodeDraft node, Throwable exception, @Nullable ReportState above) {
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
  private Map<String, String> add(NodeDraft node, Entry entry, Fact.Origin origin) {
    if (request.has(Part.OBJECTS) || config.renderer() != null) {
      node.attachments.add(entry);
    }
    if (request.has(Part.OBJECTS) || !(request.has(Part.ATTACHMENTS) || entry.isSection())) {
      return entry.ids();
    }
    Fact fact = reader.read(entry, origin);
    node.facts.add(fact);
    room -= fact.weight();
    return fact.ids();
  }

  private void readChildren(
      NodeDraft node, Throwables.Children beneath, int level, @Nullable ReportState above) {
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
      NodeDraft read = read(child, level + 1, nearest);
      read.suppressed = i >= beneath.reasons();
      node.nodes.add(read.build());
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
