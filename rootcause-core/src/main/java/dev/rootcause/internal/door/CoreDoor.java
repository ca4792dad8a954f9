package dev.rootcause.internal.door;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Backtrace;
import dev.rootcause.Report;
import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.SettingText;
import dev.rootcause.internal.door.facts.FactSource;
import dev.rootcause.internal.door.facts.Facts;
import dev.rootcause.internal.door.facts.Sources;
import dev.rootcause.internal.door.facts.Tracing;
import dev.rootcause.internal.guard.UserCode;
import dev.rootcause.internal.guard.Warnings;
import dev.rootcause.internal.output.Console;
import dev.rootcause.internal.output.Occurrences;
import dev.rootcause.internal.output.Outputs;
import dev.rootcause.internal.render.Fields;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.secrets.Variables;
import dev.rootcause.internal.stack.FrameFilter;
import dev.rootcause.internal.stack.Frames;
import dev.rootcause.internal.stack.UntrustedPrinters;
import dev.rootcause.internal.state.Notes;
import dev.rootcause.internal.state.ReportAccess;
import dev.rootcause.internal.state.ReportState;
import dev.rootcause.internal.text.Text;
import dev.rootcause.internal.tree.Findings;
import dev.rootcause.internal.tree.Node;
import dev.rootcause.internal.tree.Throwables;
import dev.rootcause.internal.tree.TreeBuilder;
import dev.rootcause.internal.tree.Walk;
import dev.rootcause.render.Style;
import dev.rootcause.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What Rootcause's other modules need of core beyond its API. */
public final class CoreDoor {
  private CoreDoor() {}

  /** Writes to the library's own log, once for each topic. */
  public static void warnOnce(String topic, String message, @Nullable Throwable cause) {
    Warnings.once(topic, message, cause);
  }

  /**
   * Keeps attachments and spans out of the stack traces that matching classes print.
   *
   * @return what undoes it
   */
  public static Runnable withholdCarriersFrom(Predicate<Class<?>> caller) {
    return UntrustedPrinters.add(caller);
  }

  /** Hides what has the shape of a secret in text that has no key. */
  public static String scrub(String text) {
    return Config.current().scrub(text);
  }

  /** Makes one harmless line. */
  public static String escape(String text) {
    return Text.escape(text);
  }

  public static String format(StackTraceElement frame) {
    return Frames.format(frame);
  }

  public static String nameOf(Thread thread) {
    return ReportState.nameOf(thread);
  }

  /** Whether a stack would show this frame. */
  public static boolean shows(StackTraceElement frame) {
    return Config.current().has(Backtrace.FULL) || Config.current().frameFilter().shows(frame);
  }

  public static int outputBytes() {
    return Config.current().limits().outputBytes();
  }

  /** Prints to standard error in the best style that it can show. Returns false on failure. */
  public static boolean print(Function<Style, String> renderer) {
    return Console.print(renderer);
  }

  /** The JSON report, with further top-level members. */
  public static String json(Throwable failure, Map<String, ?> extra) {
    return Outputs.json(failure, extra);
  }

  /** Sets who is told of each new report and its message. */
  public static void observe(@Nullable BiConsumer<Report, @Nullable String> observer) {
    ReportAccess.observer = observer;
  }

  /**
   * Returns what can make a report that renders as this one does, without holding on to it.
   *
   * @param onSeen called when the report is first printed, logged or wrapped
   */
  public static Supplier<Report> remainsOf(
      Report report, @Nullable String message, Runnable onSeen) {
    ReportState state = requireNonNull(ReportAccess.stateOf(report));
    String type = report.getClass().getName();
    List<Throwable> children = Throwables.children(report).all();
    List<StackTraceElement> frames = Throwables.frames(report);
    state.onSeen(onSeen);
    return () -> {
      state.standInType = type;
      Report standIn = ReportAccess.get().standIn(message, children, state);
      standIn.setStackTrace(frames.toArray(new StackTraceElement[0]));
      return standIn;
    };
  }

  public static void markSeen(Throwable failure) {
    Walk.from(
        List.of(failure),
        (next, nearest) -> {
          ReportAccess.markSeen(next);
          return Walk.Next.CHILDREN;
        });
  }

  /** While this is so, hooks that are installed by hand wait behind those in force. */
  public static void setHooksManaged(boolean managed) {
    Config.MANAGED.set(managed);
  }

  /** For a copy of core that renders nothing: installing hooks will not load the renderer. */
  public static void skipRehearsal() {
    Config.REHEARSED.set(true);
  }

  /** Works as {@link Notes#setAside}. Notes that are opened meanwhile are dropped at the end. */
  public static Runnable setNotesAside() {
    return Notes.setAside();
  }

  /** Adds a source from another class loader. The agent calls this by name. */
  public static void lend(FactSource source) {
    Sources.lend(source);
  }

  /** Works as {@link UserCode#underLock}. */
  public static boolean underLock(Runnable work) {
    return UserCode.underLock(work);
  }

  /** Works as {@link Tracing#here}. */
  public static @Nullable Executor currentSpan() {
    Tracing tracing = Sources.tracing();
    return tracing == null ? null : tracing.here();
  }

  /** This class loader's sources, to be lent. They answer with plain data. */
  public static FactSource sourcesAsOne() {
    return Sources.asOne();
  }

  public static boolean redacts() {
    return Config.current().redactor().isOn();
  }

  /** Whether a report among the causes, of whatever class loader, prints something itself. */
  public static boolean hasCarrier(Throwable failure) {
    return Throwables.causes(failure, 32).stream()
        .anyMatch(next -> Throwables.children(next).hasCarrier());
  }

  /**
   * The log fields of the spans open on this thread, for an entry whose exception is not at hand.
   */
  public static Map<String, Object> fieldsOfOpenSpans() {
    Throwable none = new Throwable();
    Node top =
        TreeBuilder.build(
            none, new Findings(FactSource.Occasion.PRINTING, none), TreeBuilder.Extent.LOG);
    return Fields.of(top, top.limits, false);
  }

  /** This copy's table of counts, for another copy's {@link #countWith}. */
  public static Function<String, Object[]> counter() {
    return Occurrences.counter;
  }

  public static void countWith(Function<String, Object[]> counter) {
    Occurrences.counter = counter;
  }

  /** How many earlier steps an entry shows. */
  public static int steps() {
    return Config.current().steps();
  }

  /** Works as {@link SettingText#packages}. */
  public static List<String> packagesIn(Settings settings, String property) {
    return SettingText.packages(settings, property);
  }

  /** Empty if they are not known. */
  public static List<String> applicationPackages() {
    return Config.current().frameFilter().applicationPackages();
  }

  /** Whether the class is no framework's and no proxy. */
  public static boolean mayBeApplications(String type) {
    return !isGenerated(type) && !FrameFilter.isLauncher(type);
  }

  /** Whether it is in the application's packages, or its organisation's. */
  public static boolean isApplications(String type) {
    return Config.current().frameFilter().isApplications(type);
  }

  public static boolean isGenerated(String type) {
    return FrameFilter.isGenerated(type);
  }

  /** The id of the current trace, or null. The agent calls this by name. */
  public static @Nullable String traceId() {
    Tracing tracing = Sources.tracing();
    return tracing == null ? null : tracing.traceId();
  }

  public static String messageOf(Throwable exception) {
    return Objects.requireNonNullElse(Throwables.message(exception), "");
  }

  /** Applies the user's lists of keys to rows of variables. */
  public static Facts hideChosenKeys(Facts facts) {
    Redactor chosen = Config.current().redactor().chosenOnly();
    return new Facts(
        facts.kind(), facts.title(), facts.ids(), Variables.redact(facts.rows(), chosen));
  }
}
