package dev.rootcause.internal.output;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Request.Part;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.render.FoldedRenderer;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.render.KeyValues;
import dev.rootcause.internal.render.LineRenderer;
import dev.rootcause.internal.render.RecentFingerprints;
import dev.rootcause.internal.render.TreeRenderer;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.TreeBuilder;
import dev.rootcause.internal.tree.Wrappers;
import dev.rootcause.render.Style;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that was asked of an exception at one moment. It is immutable, redacted and bounded, and each
 * output is a function of it that may run later and on any thread.
 *
 * @param top the exception, or for a log entry what a container peeled off it
 * @param fingerprint empty if it was not asked for
 * @param seen null unless this is for a log entry
 * @param exported whether the trace is exported, or null if that is not known
 */
public record Failure(
    Node top, String fingerprint, Occurrences.@Nullable Seen seen, @Nullable Boolean exported) {

  /** No limit of the user's may change a fingerprint. */
  private static final Limits FOR_FINGERPRINT = new Limits(4_096, 128, 1, 100, 256 * 1_024);

  /** An exception that has been counted ahead of its logging call, and its numbers. JDK types. */
  private static final ThreadLocal<Object @Nullable []> COUNTED = new ThreadLocal<>();

  /** Asks the sources, and calls all of the user's code that the output needs. */
  public static Failure assemble(Throwable asked, Request request) {
    boolean isEntry = request.has(Part.ENTRY);
    boolean here = isEntry && request.has(Part.SURROUNDINGS);
    Throwable outermost = here ? Wrappers.outermost(asked, request.usesUp()) : asked;
    Limits limits = request.has(Part.MESSAGES) ? Config.current().limits() : FOR_FINGERPRINT;
    Node top = TreeBuilder.build(outermost, asked, findingsOf(asked, request), limits);
    String fingerprint =
        request.has(Part.FINGERPRINT) ? fingerprint(top, outermost, asked, request) : "";
    Fact spans = here ? top.deepestSpans() : null;
    String trace = spans == null ? null : spans.ids().get("trace_id");
    String span = spans == null ? null : spans.ids().get("span_id");
    Boolean exported = null;
    if (trace != null && span != null) {
      exported = Sources.first(source -> source.logged(asked, fingerprint, trace, span));
    }
    return new Failure(
        top, fingerprint, isEntry ? count(asked, fingerprint, request) : null, exported);
  }

  /**
   * For the failure file, on a thread of ours.
   *
   * @param around what the sources said of its surroundings while it was thrown
   */
  public static Failure unlogged(Throwable exception, List<?> around, Request request) {
    Request unlogged = request.with(Part.UNLOGGED);
    Limits limits = request.has(Part.MESSAGES) ? Config.current().limits() : FOR_FINGERPRINT;
    Node top =
        TreeBuilder.build(
            exception, exception, Findings.withSurroundings(unlogged, around), limits);
    return new Failure(top, fingerprint(top, exception, exception, unlogged), null, null);
  }

  /** For a logging call that has no exception. The top of its tree stands for none. */
  public static Failure ofWarning() {
    Throwable none = ReportAccess.get().block("");
    Findings findings = findingsOf(none, Request.LOGGING_CALL);
    return new Failure(
        TreeBuilder.build(none, none, findings, Config.current().limits()), "", null, null);
  }

  private static Findings findingsOf(Throwable asked, Request request) {
    return new Findings(request, request.has(Part.SURROUNDINGS) ? asked : null);
  }

  /** A tree that was read to be printed serves as it is, unless a limit or spans matter. */
  private static String fingerprint(
      Node top, Throwable outermost, Throwable asked, Request request) {
    Node root = top;
    int levels = 1;
    for (Node cause; root.omittedCauses() == 0 && (cause = root.cause()) != null; levels++) {
      root = cause;
    }
    boolean whole =
        root.omittedCauses() + root.omittedChildren() == 0
            && levels < FOR_FINGERPRINT.depth() - FOR_FINGERPRINT.tail();
    boolean hasFrames = !root.frames().isEmpty() || !root.passedFrames.isEmpty();
    Request name = request.has(Part.UNLOGGED) ? Request.NAME.with(Part.UNLOGGED) : Request.NAME;
    Node tree =
        !request.has(Part.MESSAGES) || (whole && hasFrames)
            ? top
            : TreeBuilder.build(outermost, asked, findingsOf(asked, name), FOR_FINGERPRINT);
    return RecentFingerprints.of(logged(tree), tree, Config.current().frameFilter());
  }

  private static Node logged(Node top) {
    Node node = top;
    while (!node.isLogged && node.cause() != null) {
      node = node.nodes.get(0);
    }
    return node;
  }

  private static Occurrences.Seen count(Throwable logged, String fingerprint, Request request) {
    Object[] ahead = COUNTED.get();
    COUNTED.set(null);
    if (request.usesUp() && ahead != null && ((Reference<?>) ahead[0]).get() == logged) {
      return new Occurrences.Seen((Long) ahead[1], (Boolean) ahead[2], (Boolean) ahead[3]);
    }
    Occurrences.Seen seen = Occurrences.inProcess(fingerprint);
    if (!request.usesUp() && request.has(Part.SURROUNDINGS)) {
      COUNTED.set(
          new Object[] {
            new WeakReference<>(logged), seen.count(), seen.atLeast(), seen.isRepeat()
          });
    }
    return seen;
  }

  /** Whether this is a log entry that is to print without its frames. */
  public boolean folds() {
    return seen != null && seen.isRepeat() && Config.current().foldsRepeats();
  }

  /** Which failure it is, and how often it has been logged. */
  private String identity() {
    Occurrences.Seen count = requireNonNull(seen);
    return "fingerprint=" + fingerprint + " seen=" + count.count() + (count.atLeast() ? "+" : "");
  }

  /** What to add to the logger's stack trace. */
  public String block() {
    Config config = Config.current();
    return Fitting.fit(
        top,
        config.limits().within((4L + members(top)) * config.carrierBytes()),
        (node, limits) -> BlockRenderer.logEntry(node, identity(), limits, config));
  }

  /** The same for {@link #ofWarning}. */
  public String blockOfWarning() {
    Config config = Config.current();
    return Fitting.fit(
        top,
        config.limits().within((2L + members(top)) * config.carrierBytes()),
        (node, limits) -> BlockRenderer.warning(node, limits, config));
  }

  /** How many carriers, and members with values of their own, a block needs more room for. */
  private static long members(Node node) {
    long count = node.hasCarrier ? 1 : 0;
    for (Node.Caught each : node.caught) {
      count += 2 + members(each.node());
    }
    for (Node child : node.nodes) {
      count += members(child);
      count += child != node.cause() && child.any(each -> !each.valueRows.isEmpty()) ? 1 : 0;
    }
    return count;
  }

  /**
   * How many carriers the block makes needless: all, or none if one is of a report that belongs to
   * another class loader's library.
   */
  public int absorbedCarriers() {
    return top.any(node -> node.hasCarrier && !node.isReport()) ? 0 : carriers(top);
  }

  private static int carriers(Node node) {
    int count = node.hasCarrier && !node.isRepeat() ? 1 : 0;
    for (Node child : node.nodes) {
      count += carriers(child);
    }
    return count;
  }

  /** The stack trace without its frames, and with this block. */
  public String folded(String block) {
    return Fitting.fit(
        logged(top), Config.current().limits(), (node, at) -> FoldedRenderer.render(node, block));
  }

  /** The built-in tree. */
  String drawn(Style style) {
    Config config = Config.current();
    TreeRenderer.Entry entry = seen == null ? null : new TreeRenderer.Entry(identity(), folds());
    return Fitting.fit(
        top, config.limits(), (node, at) -> TreeRenderer.render(node, entry, style, at, config));
  }

  /** The tree, from the user's renderer if there is one. */
  public String tree(Style style) {
    String custom = UserCode.isNested() ? null : Outputs.custom(this, style);
    return custom != null ? custom : drawn(style);
  }

  String line() {
    return Fitting.fit(top, Config.current().limits(), (node, at) -> LineRenderer.render(node));
  }

  /** Takes further top-level members, as plain data. */
  public String json(Map<String, ?> members) {
    Config config = Config.current();
    Map<String, Object> extra = new LinkedHashMap<>(members);
    extra.put("fingerprint", fingerprint);
    return Fitting.fit(
        top, config.limits(), (node, at) -> JsonRenderer.render(node, extra, at, config));
  }

  /** What the report at the top carries. */
  String carrier() {
    Config config = Config.current();
    return Fitting.fit(
        top,
        config.limits().within(config.carrierBytes()),
        (node, limits) -> BlockRenderer.carrier(node, limits, config));
  }

  /** One of its exceptions as a failure by itself, or null if that is not in the tree. */
  @Nullable Failure part(Throwable exception) {
    Node node = top.find(exception);
    return node == null ? null : new Failure(node, "", null, null);
  }

  Map<String, @Nullable Object> keyValues() {
    return KeyValues.of(top, Config.current().limits());
  }

  /** The fields of a JSON entry. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (seen != null) {
      fields.put("rootcause.fingerprint", fingerprint);
      fields.put("rootcause.seen", seen.count());
    }
    fields.putAll(Fields.of(top, Config.current()));
    fields.compute("rootcause.trace_exported", (key, none) -> exported);
    return Collections.unmodifiableMap(fields);
  }
}
