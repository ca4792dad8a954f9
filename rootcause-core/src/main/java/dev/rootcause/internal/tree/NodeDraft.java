package dev.rootcause.internal.tree;

import dev.rootcause.Attachment;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A {@link Node} while it is being read or copied. That class says what the fields mean. */
final class NodeDraft {
  final String type;
  final Node.@Nullable Made made;
  final Object exception;
  Limits limits;
  int id;
  @Nullable Object copy;
  @Nullable String message;
  @Nullable String description;
  List<String> remarks = List.of();
  List<StackTraceElement> frames = List.of();
  List<StackTraceElement> coroutineFrames = List.of();
  List<StackTraceElement> passedFrames = List.of();
  List<ValueRow> valueRows = List.of();
  List<Node.Caught> caught = List.of();
  int omittedCaught;
  final List<Fact> facts = new ArrayList<>();
  final List<Attachment> attachments = new ArrayList<>();
  final List<Node> nodes = new ArrayList<>();
  boolean echoesCause;
  boolean hasCarrier;
  boolean lostItsStack;
  boolean isLogged;
  boolean suppressed;
  boolean repeat;
  boolean cycle;
  long omittedAttachments;
  long omittedChildren;
  long omittedCauses;
  long weight;
  Map.@Nullable Entry<String, String> rescuedId;

  /** Takes the exception, and what the node is to keep of it. */
  NodeDraft(Throwable throwable, Object kept, Limits limits) {
    ReportState state = ReportAccess.stateOf(throwable);
    String standIn = state == null ? null : state.standInType;
    this.limits = limits;
    this.exception = kept;
    this.type = standIn != null ? standIn : throwable.getClass().getName();
    this.made =
        state == null
            ? null
            : new Node.Made(
                state.threadName(),
                state.time(),
                Math.max(0, state.branches() - 1) + state.omittedChildren());
  }

  /** A copy with neither facts nor children. */
  NodeDraft(Node node) {
    type = node.type();
    made = node.made;
    exception = node.exception;
    limits = node.limits;
    id = node.id;
    copy = node.copy;
    message = node.message().orElse(null);
    description = node.description;
    remarks = node.remarks;
    frames = node.frames();
    coroutineFrames = node.coroutineFrames;
    passedFrames = node.passedFrames;
    valueRows = node.valueRows;
    caught = node.caught;
    omittedCaught = node.omittedCaught;
    attachments.addAll(node.attachments());
    echoesCause = node.echoesCause;
    hasCarrier = node.hasCarrier;
    lostItsStack = node.lostItsStack;
    isLogged = node.isLogged;
    suppressed = node.isSuppressed();
    repeat = node.isRepeat();
    cycle = node.isCycle();
    omittedAttachments = node.omittedAttachments();
    omittedChildren = node.omittedChildren();
    omittedCauses = node.omittedCauses();
    weight = node.weight;
    rescuedId = node.rescuedId;
  }

  /** A copy of a tree, in which each node's draft has passed through {@code change}. */
  static Node copyOf(Node node, BiConsumer<Node, NodeDraft> change) {
    NodeDraft draft = new NodeDraft(node);
    draft.facts.addAll(node.facts);
    for (Node child : node.nodes) {
      draft.nodes.add(copyOf(child, change));
    }
    change.accept(node, draft);
    return draft.build();
  }

  /** Takes its redacted values, among which may be its message. */
  void setValues(List<ValueRow> rows) {
    valueRows = rows.stream().filter(row -> !(row instanceof ValueRow.Message)).toList();
    for (ValueRow row : rows) {
      if (row instanceof ValueRow.Message shown) {
        message = Text.cut(shown.text(), limits.messageLength());
      }
    }
  }

  /** Makes it stand for an exception that is earlier in the tree. */
  void repeat(int earlier, boolean isAncestor) {
    id = earlier;
    repeat = true;
    cycle = isAncestor;
    frames = List.of();
    coroutineFrames = List.of();
    passedFrames = List.of();
    remarks = List.of();
    valueRows = List.of();
    lostItsStack = false;
    omittedAttachments = 0;
    omittedChildren = 0;
    omittedCauses = 0;
  }

  Node build() {
    return new Node(this);
  }
}
