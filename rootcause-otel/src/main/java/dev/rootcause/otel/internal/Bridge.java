package dev.rootcause.otel.internal;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.trace.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the SDK's side, and carries a {@link SpanLookup} from the Java agent's class loader to the
 * application's. The two share no statics and none of our types, so the extension leaves functions
 * of JDK types in an empty thread group. That needs no span, no waiting and no internal API.
 *
 * <p>A chain crosses as an array: the trace id, the count of omitted spans (Long), whether there is
 * a gap (Boolean), and the remote parent's id or null; then for each span, innermost first, its
 * name, id, kind, and an array of keys and values in turn or null. One more element at the end
 * marks an approximate site. The layout and the one-argument function are those of release 0.1.0,
 * so either side may be that old. A step is such a chain, its count, its time and whether it
 * failed.
 */
public final class Bridge {
  private static final String GROUP_NAME = "rootcause-otel-bridge-1";
  private static final String RECORDED_ABOVE = "RECORDED_ABOVE";

  private static final String EXPORT = "EXPORT";
  private static final String STEPS = "STEPS";
  private static final String KEEP_STEPS = "KEEP_STEPS";
  private static final int HEADER = 4;
  private static final int PER_SPAN = 4;

  /** From Java 19 a group's parent holds it weakly. */
  private static volatile @Nullable Mailbox offered;

  private static volatile @Nullable SpanLookup local;
  private static volatile @Nullable SpanLookup extension;
  private static volatile boolean searched;
  private static volatile UnaryOperator<SpanChain> outgoing = UnaryOperator.identity();

  private static final AtomicInteger STEPS_WANTED = new AtomicInteger(5);

  private static volatile BiConsumer<Throwable, String> recorded = (exception, traceId) -> {};

  private Bridge() {}

  /** Sets who hears of each exception that a span in this class loader ends with. */
  public static void onRecorded(BiConsumer<Throwable, String> listener) {
    recorded = listener;
  }

  public static void recorded(Throwable exception, String traceId) {
    recorded.accept(exception, traceId);
  }

  /** How many steps the SDK's side keeps of a request. */
  public static int stepsWanted() {
    return STEPS_WANTED.get();
  }

  /** Has the SDK's side, here and in the agent, keep at least so many. */
  public static void keepSteps(int count) {
    if (STEPS_WANTED.getAndAccumulate(count, Math::max) < count
        && extension() instanceof Remote agent) {
      var unused = agent.questions.apply(KEEP_STEPS + " " + count, null);
    }
  }

  /** Called by the SDK's side, any number of times. */
  public static synchronized void publish(SpanLookup lookup) {
    if (local == null) {
      // The agent relocates the API for its extensions.
      offered = isAgents(Span.class) ? new Mailbox(lookup) : null;
      local = lookup;
    }
  }

  /** The SDK's side in this class loader. */
  public static Optional<SpanLookup> local() {
    return Optional.ofNullable(local);
  }

  /** The first answer that is not null, from this class loader or else from the agent's. */
  public static <T> @Nullable T ask(Function<SpanLookup, @Nullable T> question) {
    SpanLookup lookup = local;
    T answer = lookup == null ? null : question.apply(lookup);
    lookup = answer == null ? extension() : null;
    return lookup == null ? answer : question.apply(lookup);
  }

  private static boolean isAgents(Class<?> type) {
    return type.getName().startsWith("io.opentelemetry.javaagent.");
  }

  /** Whether the span is the agent's, and the agent has no extension of ours. */
  public static boolean isUnreachable(Span span) {
    return isAgents(span.getClass()) && offered == null && extension() == null;
  }

  /** On the agent's side, sets what is done to each chain before it crosses. */
  public static void beforeCrossing(UnaryOperator<SpanChain> change) {
    outgoing = change;
  }

  /** One search is enough, because the agent starts its SDK before the application runs. */
  private static @Nullable SpanLookup extension() {
    if (!searched && offered == null) {
      ThreadGroup system = systemGroup();
      ThreadGroup[] groups = new ThreadGroup[system.activeGroupCount() + 16];
      for (int i = system.enumerate(groups, false) - 1; i >= 0; i--) {
        if (GROUP_NAME.equals(groups[i].getName()) && groups[i] instanceof Function<?, ?>) {
          extension = new Remote(groups[i]);
        }
      }
      searched = true;
    }
    return extension;
  }

  private static ThreadGroup systemGroup() {
    ThreadGroup group = requireNonNull(Thread.currentThread().getThreadGroup());
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  static Object @Nullable [] encode(@Nullable SpanChain known) {
    if (known == null) {
      return null;
    }
    SpanChain chain = outgoing.apply(known);
    List<@Nullable Object> cells = new ArrayList<>();
    Collections.addAll(cells, chain.traceId(), chain.omitted(), chain.gap());
    cells.add(chain.remoteParentId());
    for (SpanChain.Member span : chain.spans()) {
      AttributeValues attributes = span.attributes();
      Collections.addAll(cells, span.name(), span.id(), span.kind());
      cells.add(attributes == null ? null : attributes.keysAndValues());
    }
    if (chain.approximate()) {
      cells.add(true);
    }
    return cells.toArray();
  }

  static @Nullable SpanChain decode(@Nullable Object crossed) {
    if (!(crossed instanceof Object[] cells)) {
      return null;
    }
    List<SpanChain.Member> spans = new ArrayList<>();
    int at = HEADER;
    for (; at + PER_SPAN <= cells.length; at += PER_SPAN) {
      AttributeValues attributes =
          cells[at + 3] instanceof Object[] pairs ? new AttributeValues(pairs) : null;
      spans.add(
          new SpanChain.Member(
              (String) cells[at], (String) cells[at + 1], (String) cells[at + 2], attributes));
    }
    return new SpanChain(
        (String) cells[0],
        spans,
        (Long) cells[1],
        (Boolean) cells[2],
        (String) cells[3],
        at < cells.length);
  }

  /** The agent's end. Given null, the function answers for the current span. */
  private static final class Mailbox extends ThreadGroup
      implements Function<@Nullable Throwable, @Nullable Object>,
          Supplier<BiFunction<String, @Nullable Throwable, @Nullable Object>> {
    private final SpanLookup lookup;

    Mailbox(SpanLookup lookup) {
      super(systemGroup(), GROUP_NAME);
      this.lookup = lookup;
    }

    @Override
    public @Nullable Object apply(@Nullable Throwable exception) {
      return encode(
          exception == null
              ? lookup.current()
              : lookup.thrownIn(exception, SpanLookup.Purpose.PRINTING));
    }

    /** The questions that release 0.1.0 did not have: a name, and any arguments after spaces. */
    @Override
    public BiFunction<String, @Nullable Throwable, @Nullable Object> get() {
      return (question, exception) -> answer(question.split(" ", -1), exception);
    }

    private @Nullable Object answer(String[] words, @Nullable Throwable exception) {
      if (words[0].equals(KEEP_STEPS)) {
        keepSteps(Integer.parseInt(words[1]));
      }
      if (exception == null) {
        List<SpanLookup.Step> steps =
            words[0].equals(STEPS) ? lookup.steps(words[1], words[2]) : null;
        // Otherwise release 0.2.0 asks whether to tell of its log entries.
        return steps == null
            ? (Object) true
            : steps.stream()
                .map(it -> new Object[] {encode(it.span()), it.count(), it.nanos(), it.failed()})
                .toList();
      }
      return switch (words[0]) {
        case RECORDED_ABOVE -> lookup.recordedAbove(exception);
        case EXPORT -> lookup.export(exception, words[1], words[2], words[3]);
        case "PRINTING", "WRAPPING", "LOGGING", "NAMING" ->
            encode(lookup.thrownIn(exception, SpanLookup.Purpose.valueOf(words[0])));
        default -> null;
      };
    }
  }

  /** The application's end. */
  private static final class Remote implements SpanLookup {
    private final Function<@Nullable Throwable, @Nullable Object> chains;
    private final BiFunction<String, @Nullable Throwable, @Nullable Object> questions;

    @SuppressWarnings("unchecked")
    Remote(Object mailbox) {
      chains = (Function<@Nullable Throwable, @Nullable Object>) mailbox;
      questions =
          mailbox instanceof Supplier<?> newer
              ? (BiFunction<String, @Nullable Throwable, @Nullable Object>) newer.get()
              : (question, e) -> question.endsWith("ING") ? chains.apply(e) : null;
    }

    @Override
    public @Nullable SpanChain current() {
      return decode(chains.apply(null));
    }

    @Override
    public @Nullable SpanChain thrownIn(Throwable exception, Purpose purpose) {
      return decode(questions.apply(purpose.name(), exception));
    }

    @Override
    public @Nullable Throwable recordedAbove(Throwable exception) {
      return (Throwable) questions.apply(RECORDED_ABOVE, exception);
    }

    @Override
    public @Nullable List<Step> steps(String traceId, String spanId) {
      return questions.apply(String.join(" ", STEPS, traceId, spanId), null) instanceof List<?> all
          ? all.stream()
              .map(Object[].class::cast)
              .map(
                  it ->
                      new Step(
                          requireNonNull(decode(it[0])),
                          (Long) it[1],
                          (Long) it[2],
                          (Boolean) it[3]))
              .toList()
          : null;
    }

    @Override
    public @Nullable Boolean export(
        Throwable logged, String fingerprint, String traceId, String spanId) {
      return (Boolean)
          questions.apply(String.join(" ", EXPORT, fingerprint, traceId, spanId), logged);
    }
  }
}
