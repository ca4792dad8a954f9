package dev.rootcause.internal.door;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.file.FailureFile;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.Failure;
import dev.rootcause.internal.output.JsonEntry;
import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.output.PrintedTrace;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.render.FoldedRenderer;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.render.Style;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A logging call's {@link Failure}, as the setting {@code rootcause.logs} has it print. Every
 * logger integration is an adapter over this. Nothing here throws, or changes the exception.
 */
public final class LoggedFailure {
  /** For an entry that is left as it is. */
  public static final LoggedFailure NOTHING =
      new LoggedFailure(null, "", null, false, Carriers.NONE, Map.of());

  private static final int BUSY = 0;
  private static final int AGENTS = 1;

  /** Empty between calls, so an idle thread does not pin our class loader. */
  private static final ThreadLocal<@Nullable Object[]> THREAD =
      ThreadLocal.withInitial(() -> new Object[2]);

  private final @Nullable Failure value;
  private final @Nullable String replacement;
  private final boolean folded;

  private final Carriers absorbed;

  /** Those that the block makes needless, and their class's name, which may have been relocated. */
  private record Carriers(int count, String type) {
    static final Carriers NONE = new Carriers(0, "dev.rootcause.ReportDetails");
  }

  /** Each is worked out on first use, since most entries need only one. */
  private volatile @Nullable String block;

  private volatile @Nullable Map<String, Object> fields;

  private LoggedFailure(
      @Nullable Failure value,
      @Nullable String block,
      @Nullable String replacement,
      boolean folded,
      Carriers absorbed,
      @Nullable Map<String, Object> fields) {
    this.absorbed = absorbed;
    this.folded = folded;
    this.value = value;
    this.block = block;
    this.replacement = replacement;
    this.fields = fields;
  }

  /** Takes what {@link #captureForAgent} has given in another class loader, of any release. */
  @SuppressWarnings("unchecked")
  public static LoggedFailure printed(Map<?, ?> answer) {
    return new LoggedFailure(
        null,
        (String) requireNonNull(answer.get("block")),
        (String) answer.get("replacement"),
        Boolean.TRUE.equals(answer.get("folded")),
        answer.get("absorbed") instanceof Integer count
            ? new Carriers(count, (String) requireNonNull(answer.get("carrier")))
            : Carriers.NONE,
        (Map<String, Object>) requireNonNull(answer.get("fields")));
  }

  /** For a library of an earlier release, which cannot ask for values: adds them at the end. */
  public LoggedFailure withValuesOf(Throwable logged) {
    Request request =
        new Request(List.of(Request.Part.MESSAGES, Request.Part.FRAMES, Request.Part.VALUES), true);
    Map<String, Object> more =
        UserCode.guarded(() -> Failure.assemble(logged, request).fields(), any -> Map.of());
    if (!(more.get("rootcause.values") instanceof List<?> rows) || blockMessage().isEmpty()) {
      return this;
    }
    StringBuilder lines = new StringBuilder();
    rows.forEach(
        row ->
            lines
                .append(row.toString().startsWith("thrown ") ? "\n\t\tat " : "\n\t\tat values ")
                .append(row));
    Map<String, Object> all = new LinkedHashMap<>(fields());
    all.put("rootcause.values", rows);
    String whole = replacement == null ? null : replacement + lines;
    return new LoggedFailure(null, blockMessage() + lines, whole, folded, absorbed, all);
  }

  /** Whether {@code rootcause.logs} is {@code off}. */
  public static boolean isOff() {
    AgentEntrance.open();
    return Config.current().logs() == Config.Logs.OFF;
  }

  /** Whether a logged exception is wanted at all, for its entry or for the failure file. */
  public static boolean isWanted() {
    return !isOff() || FailureFile.isOn();
  }

  /**
   * To be called on the logging thread, outside the logger's locks, and once for each logging call:
   * it uses up what is known of a reused exception.
   */
  public static LoggedFailure capture(Throwable logged) {
    LoggedFailure same = ofAgent();
    Node node = same == null || same.value == null ? null : same.value.top().find(logged);
    return same != null && node != null && node.isLogged
        ? same
        : read(logged, Request.LOGGING_CALL, true);
  }

  /** What the agent was told of the logging call that this thread is in, or null. */
  public static @Nullable LoggedFailure ofAgent() {
    return (LoggedFailure) THREAD.get()[AGENTS];
  }

  /**
   * For a thread that is about to make the logging call. It uses up nothing that the call needs.
   */
  public static LoggedFailure ahead(Throwable logged) {
    return read(logged, Request.ENTRY_NEARBY, false);
  }

  /** For a thread that stands in a logging call's span, after the call. */
  public static LoggedFailure nearby(Throwable logged) {
    return read(logged, Request.ENTRY_NEARBY, true);
  }

  /** For a thread whose own spans and reports say nothing. */
  public static LoggedFailure late(Throwable logged) {
    return read(logged, Request.ENTRY_ELSEWHERE, true);
  }

  /** What is logged from inside this, by us or by the user's code, is left alone. */
  private static LoggedFailure read(Throwable logged, Request request, boolean isLogged) {
    @Nullable Object[] thread = THREAD.get();
    if (thread[BUSY] != null) {
      return NOTHING;
    }
    thread[BUSY] = true;
    try {
      Config.Logs mode = Config.current().logs();
      AgentEntrance.open();
      // The agent did not ask us, as when an adapter is the first to use this library.
      if (thread[AGENTS] == null && AgentEntrance.isLogging(logged)) {
        return NOTHING;
      }
      boolean isFiled = isLogged && FailureFile.isOn();
      Failure value = Failure.assemble(logged, isFiled ? request.with(Request.Part.DATA) : request);
      if (isFiled) {
        FailureFile.logged(logged, value);
      }
      Carriers absorbed = new Carriers(value.absorbedCarriers(), Carriers.NONE.type);
      if (mode == Config.Logs.SPANS && value.folds()) {
        String block = value.block();
        // A block may leave no room within the output's limit. The logger's own text then stays.
        String folded =
            UserCode.<@Nullable String>guarded(
                () -> value.folded(block + FoldedRenderer.NOTE), any -> null);
        return new LoggedFailure(value, block, folded, folded != null, absorbed, null);
      }
      String tree = mode == Config.Logs.TREE ? value.tree(Console.logStyle()) : null;
      return new LoggedFailure(
          value, mode == Config.Logs.OFF ? "" : null, tree, false, absorbed, null);
    } catch (Throwable outOfStackOrMemory) {
      return NOTHING;
    } finally {
      thread[BUSY] = null;
    }
  }

  /**
   * For the agent, which is in another class loader. Up to release 0.3.0, it calls this by name.
   * Until {@code done} is run, an adapter gets the same failure, but leaves the block to the agent.
   */
  public static Map<String, Object> captureForAgent(Throwable logged, boolean wantsFields) {
    LoggedFailure failure = isWanted() ? read(logged, Request.LOGGING_CALL, true) : NOTHING;
    Map<String, Object> answer = new HashMap<>();
    answer.put("block", failure.blockMessage());
    answer.put("fields", wantsFields && !isOff() ? failure.fields() : Map.of());
    answer.put("folded", failure.folded);
    answer.put("absorbed", failure.absorbed.count);
    answer.put("carrier", failure.absorbed.type);
    answer.put("knowsSpans", Sources.tracing() != null);
    answer.compute("replacement", (key, none) -> failure.replacement);
    @Nullable Object[] thread = THREAD.get();
    Object outer = thread[AGENTS];
    thread[AGENTS] = failure.withoutBlock();
    Runnable printed = failure.printing();
    answer.put(
        "done",
        (Runnable)
            () -> {
              thread[AGENTS] = outer;
              printed.run();
            });
    return answer;
  }

  /**
   * For the agent, in a logging call that has no exception: the block and the fields of what the
   * thread has caught, as {@link #printed} takes them. Null if there is nothing to show.
   */
  public static @Nullable Map<String, Object> captureCaught() {
    @Nullable Object[] thread = THREAD.get();
    if (thread[BUSY] != null) {
      return null;
    }
    thread[BUSY] = true;
    try {
      Failure value = Failure.ofWarning();
      return value.top().caught.isEmpty()
          ? null
          : Map.of(
              "block", value.blockOfWarning(),
              "fields", Fields.ofWarning(value.top(), Config.current()));
    } catch (Throwable outOfStackOrMemory) {
      return null;
    } finally {
      thread[BUSY] = null;
    }
  }

  /** For the agent, when the library that writes the entry has no failure file and we have one. */
  public static void fileOnly(Throwable logged) {
    Request request = Request.JSON.with(Request.Part.SURROUNDINGS);
    FailureFile.logged(logged, Failure.assemble(logged, request));
  }

  /** For a layout that gets the block in another way. */
  public LoggedFailure withoutBlock() {
    return new LoggedFailure(value, "", replacement, folded, Carriers.NONE, fields);
  }

  /**
   * The exception whose suppressed ones are to end with the block, so that a cut takes it first.
   */
  public static Throwable rootCause(Throwable logged) {
    return Throwables.rootCause(logged);
  }

  /**
   * Whether a suppressed exception of this class is a carrier, and the block has all that it has.
   */
  public boolean absorbs(String className) {
    return absorbed.count > 0 && className.equals(absorbed.type) && !blockMessage().isEmpty();
  }

  /** Works as {@link Outputs#printing}. */
  public Runnable printing() {
    return value == null ? () -> {} : Outputs.printing(value);
  }

  /** The block, for a logger to print as one more suppressed exception. */
  public @Nullable Throwable block() {
    return blockMessage().isEmpty() ? null : ReportAccess.get().block(blockMessage());
  }

  private String blockMessage() {
    String text = block;
    if (text == null) {
      block = text = print(Failure::block, "");
    }
    return text;
  }

  /** What to print in place of the stack trace and the block, or null. */
  public @Nullable String replacement() {
    return replacement;
  }

  /** Whether the replacement is the stack trace without its frames. */
  public boolean isFolded() {
    return folded;
  }

  /** The block, for a logger that leaves the frames out itself. */
  public @Nullable Throwable foldedBlock() {
    return blockMessage().isEmpty()
        ? null
        : ReportAccess.get().block(blockMessage() + FoldedRenderer.NOTE);
  }

  /** The tree, whatever the setting says. */
  public String tree(Throwable logged, Style style) {
    String tree = print(failure -> failure.tree(style), "");
    return tree.isEmpty() ? Outputs.tree(logged, style) : tree;
  }

  /** The fields of a JSON entry. */
  public Map<String, Object> fields() {
    Map<String, Object> all = fields;
    if (all == null) {
      fields = all = print(Failure::fields, Map.of());
    }
    return all;
  }

  /** Works as {@link JsonEntry#forGelf}. */
  public static Map<String, Object> forGelf(Map<String, Object> fields) {
    return JsonEntry.forGelf(fields);
  }

  /** Takes a stack trace as a logger has printed it. The line breaks around it stay. */
  public String inTrace(String printed) {
    return in(printed, PrintedTrace.whole(printed));
  }

  private String in(String text, PrintedTrace trace) {
    Throwable added = block();
    return replacement != null
        ? trace.replacedBy(text, replacement)
        : added == null ? text : trace.with(text, added, absorbed.type, absorbed.count);
  }

  /** Takes the text of a JSON member of this name that holds the stack trace. */
  public String inMember(String name, String text) {
    return JsonEntry.inMember(name, text, this::inTrace);
  }

  /** Takes JSON members, which may be those of an object that is still being written. */
  public String inMembers(String json) {
    return replacement == null && block() == null
        ? json
        : JsonEntry.withTraces(json, this::inTrace);
  }

  /** Takes a whole entry, as text or JSON. */
  public String inEntry(String entry, Throwable logged) {
    try {
      if (JsonEntry.end(entry) >= 0) {
        return JsonEntry.withFields(inMembers(entry), fields());
      }
      PrintedTrace trace =
          replacement == null && block() == null ? null : PrintedTrace.find(entry, logged);
      return trace == null ? entry : in(entry, trace);
    } catch (Throwable outOfStackOrMemory) {
      return entry;
    }
  }

  /** Takes a whole entry that has no exception. */
  public String inWarning(String entry) {
    if (JsonEntry.end(entry) >= 0) {
      return JsonEntry.withFields(entry, fields());
    }
    Throwable added = block();
    return added == null ? entry : PrintedTrace.withBlock(entry, added);
  }

  /** An estimate of the heap that it holds. */
  long weight() {
    long text = 2L * (String.valueOf(block).length() + String.valueOf(replacement).length());
    return text + (value == null ? 128L * fields().size() : 2 * value.top().weight);
  }

  private <T> T print(Function<Failure, T> output, T fallback) {
    Failure known = value;
    return known == null ? fallback : UserCode.guarded(() -> output.apply(known), any -> fallback);
  }
}
