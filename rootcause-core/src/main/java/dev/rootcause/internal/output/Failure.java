package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.door.facts.FactSource.Occasion;
import dev.rootcause.internal.door.facts.Sources;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.render.FoldedRenderer;
import dev.rootcause.internal.render.TreeRenderer;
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
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of an exception at one logging call. It is immutable, redacted and bounded, and
 * each output is a function of it that may run later and on any thread.
 *
 * @param top the logged exception, or what a container peeled off it
 * @param exported whether the trace is exported, or null if that is not known
 */
public record Failure(
    Node top, String fingerprint, Occurrences.Seen seen, @Nullable Boolean exported) {
  /** An exception that has been counted ahead of its logging call, and its numbers. JDK types. */
  private static final ThreadLocal<Object @Nullable []> COUNTED = new ThreadLocal<>();

  /** When an exception is read. */
  public enum Moment {
    /** At its logging call. This uses up what is known of a reused exception. */
    CALL,
    /** Just before that, on the same thread. */
    AHEAD,
    /** After it, but inside the same span. */
    NEARBY,
    /** On a thread whose own spans and reports say nothing. */
    ELSEWHERE
  }

  /** Asks the sources, and calls all of the user's code that an entry needs. */
  public static Failure assemble(Throwable logged, Moment moment) {
    boolean here = moment != Moment.ELSEWHERE;
    Occasion occasion = moment == Moment.CALL ? Occasion.LOGGING : Occasion.PRINTING;
    Throwable outermost = here ? Wrappers.outermost(logged, moment == Moment.CALL) : logged;
    Findings findings = new Findings(occasion, here ? logged : null);
    Node top = TreeBuilder.build(outermost, findings, TreeBuilder.Extent.LOG);
    String fingerprint = Outputs.fingerprint(top, logged);
    Fact spans = here ? top.deepestSpans() : null;
    String trace = spans == null ? null : spans.ids().get("trace_id");
    String span = spans == null ? null : spans.ids().get("span_id");
    Boolean exported = null;
    if (trace != null && span != null) {
      exported = Sources.first(source -> source.logged(logged, fingerprint, trace, span));
    }
    top.seal(logged);
    return new Failure(top, fingerprint, count(logged, fingerprint, moment), exported);
  }

  private static Occurrences.Seen count(Throwable logged, String fingerprint, Moment moment) {
    Object[] ahead = COUNTED.get();
    COUNTED.set(null);
    if (moment == Moment.CALL && ahead != null && ((Reference<?>) ahead[0]).get() == logged) {
      return new Occurrences.Seen((Long) ahead[1], (Boolean) ahead[2], (Boolean) ahead[3]);
    }
    Occurrences.Seen seen = Occurrences.inProcess(fingerprint);
    if (moment == Moment.AHEAD) {
      COUNTED.set(
          new Object[] {
            new WeakReference<>(logged), seen.count(), seen.atLeast(), seen.isRepeat()
          });
    }
    return seen;
  }

  /** Which failure it is, and how often it has been logged. */
  private String identity() {
    return "fingerprint=" + fingerprint + " seen=" + seen.count() + (seen.atLeast() ? "+" : "");
  }

  /** The stack trace without its frames, and with this block. */
  public String folded(String block) {
    Node logged = top;
    while (!logged.isLogged && logged.cause() != null) {
      logged = logged.nodes.get(0);
    }
    Limits limits = Config.current().limits();
    return Outputs.fit(
        logged, limits, (node, at) -> FoldedRenderer.render(node, block, Outputs::carrier));
  }

  /** What to add to the logger's stack trace. */
  public String block() {
    Config config = Config.current();
    return Outputs.fit(
        top,
        config.limits().within(4L * config.carrierBytes()),
        (node, limits) -> BlockRenderer.logEntry(node, identity(), limits, config));
  }

  public String tree(Style style, boolean folded) {
    return Outputs.tree(top, new TreeRenderer.Entry(identity(), folded), style);
  }

  /** What a report in this tree carries, or null if it is not in the tree. */
  public @Nullable String carrier(Throwable report) {
    Node node = top.find(report);
    return node == null ? null : Outputs.carrier(node);
  }

  public Map<String, Object> fields() {
    Config config = Config.current();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rootcause.fingerprint", fingerprint);
    fields.put("rootcause.seen", seen.count());
    fields.putAll(Fields.of(top, config.limits(), config.logCarrier()));
    fields.compute("rootcause.trace_exported", (key, none) -> exported);
    return Collections.unmodifiableMap(fields);
  }
}
