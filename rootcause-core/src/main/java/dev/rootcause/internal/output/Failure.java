package dev.rootcause.internal.output;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.facts.FactSource.Occasion;
import dev.rootcause.internal.door.facts.Sources;
import dev.rootcause.internal.render.BlockRenderer;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.tree.Fact;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.TreeBuilder;
import dev.rootcause.internal.tree.Wrappers;
import dev.rootcause.render.Style;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of an exception at one logging call. It is immutable, redacted and bounded, and
 * each output is a function of it that may run later and on any thread.
 *
 * @param top the logged exception, or what a container peeled off it
 * @param exported whether the trace is exported, or null if that is not known
 */
public record Failure(Node top, String fingerprint, @Nullable Boolean exported) {
  /** When an exception is read. */
  public enum Moment {
    /** At its logging call. This uses up what is known of a reused exception. */
    CALL,
    /** Before or after that, but inside the same span. */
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
    return new Failure(top, fingerprint, exported);
  }

  /** What to add to the logger's stack trace; perhaps nothing. */
  public String block() {
    Config config = Config.current();
    return Outputs.fit(
        top,
        config.limits().within(4L * config.carrierBytes()),
        (node, limits) -> BlockRenderer.logEntry(node, limits, config));
  }

  public String tree(Style style) {
    return Outputs.tree(top, style);
  }

  /** What a report in this tree carries, or null if it is not in the tree. */
  public @Nullable String carrier(Throwable report) {
    Node node = top.find(report);
    return node == null ? null : Outputs.carrier(node);
  }

  public Map<String, Object> fields() {
    Config config = Config.current();
    Map<String, Object> fields = Fields.of(top, fingerprint, config.limits(), config.logCarrier());
    fields.compute("rootcause.trace_exported", (key, none) -> exported);
    return Collections.unmodifiableMap(fields);
  }
}
