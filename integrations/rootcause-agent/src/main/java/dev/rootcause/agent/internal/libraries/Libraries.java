package dev.rootcause.agent.internal.libraries;

import dev.rootcause.Reports;
import dev.rootcause.agent.internal.weave.Gateway;
import dev.rootcause.agent.internal.weave.Weaver;
import dev.rootcause.internal.door.AgentEntrance;
import dev.rootcause.internal.door.FileDoor;
import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.internal.door.SourceDoor;
import dev.rootcause.internal.door.sources.Crossing;
import dev.rootcause.internal.door.sources.ValueSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The agent's side of {@link AgentEntrance}. Only an application's own copy of Rootcause knows its
 * reports, hooks and settings, so that one assembles its entries, and borrows our spans and values.
 */
public final class Libraries {
  /** Changed under the class's lock, and then copied. */
  private static final List<Library> ALL = new ArrayList<>();

  @SuppressWarnings("VolatileArrayField")
  private static volatile Library[] snapshot = {};

  private static volatile @Nullable Function<Object[], @Nullable Object> spans;
  private static volatile @Nullable Function<Object[], @Nullable Object> values;
  private static volatile @Nullable Supplier<@Nullable String> trace;
  private static volatile Supplier<@Nullable String> lastTracer = () -> null;

  /** A failure, and what to run when its logging call has ended. */
  public record Captured(LoggedFailure failure, Runnable done) {}

  private Libraries() {}

  /** Takes what tells whether the agent has an entry for an exception on this thread. */
  public static void watch(Weaver weaver, Predicate<Throwable> isLogging) {
    Gateway.admitWith((version, library) -> admit(version, library, isLogging));
    EarlierLibrary.CLASSES.forEach(name -> weaver.onLoad(name, Libraries::notice));
  }

  private static synchronized void notice(@Nullable ClassLoader loader) {
    ALL.removeIf(known -> known.refersTo(null));
    if (loader != null
        && Weaver.isApplications(loader)
        && ALL.stream().noneMatch(known -> known.refersTo(loader))) {
      ALL.add(new EarlierLibrary(loader));
    }
    snapshot = ALL.toArray(new Library[0]);
  }

  /** Returns our side, or why there is none; or null to a core of the agent's own. */
  @SuppressWarnings("unchecked")
  private static synchronized @Nullable Object admit(
      int version, Object library, Predicate<Throwable> isLogging) {
    ClassLoader loader = library.getClass().getClassLoader();
    if (!Weaver.isApplications(loader)) {
      return null;
    }
    if (version > Crossing.VERSION) {
      return "rootcause-agent is older than the application's Rootcause, so failures show no values. Upgrade the agent.";
    }
    ALL.removeIf(
        known ->
            known.refersTo(null) || (known.refersTo(loader) && known instanceof EarlierLibrary));
    boolean sharesValues = version == Crossing.VERSION;
    if (!sharesValues && values != null) {
      GuardDoor.warnOnce(
          "entrance",
          "The application's Rootcause is older than rootcause-agent, so only log entries show values. Upgrade the library.",
          null);
    }
    ALL.add(
        new Library.Entered(loader, (Function<Object[], @Nullable Object>) library, sharesValues));
    snapshot = ALL.toArray(new Library[0]);
    Function<Object[], @Nullable Object> ours =
        call ->
            switch ((String) call[0]) {
              case "spans" -> spans;
              case "values" -> sharesValues && SettingsDoor.hasValues(true) ? values : null;
              case "count" -> SourceDoor.count((String) call[1]);
              case "isLogging" -> isLogging.test((Throwable) call[1]);
              default -> null;
            };
    return ours;
  }

  /** Takes what the extension's class loader offers. */
  public static void useSpans(
      Function<Object[], @Nullable Object> offer, Supplier<@Nullable String> traceId) {
    SourceDoor.useSpans(offer);
    spans = offer;
    trace = traceId;
  }

  static boolean hasSpans() {
    return spans != null;
  }

  public static void useValues(ValueSource source) {
    values = SourceDoor.useValues(source);
  }

  public static Captured capture(Throwable logged) {
    Library owner = Owner.among(running());
    boolean lacksFile = owner != null && FileDoor.isOn() && !owner.hasFile();
    if (lacksFile) {
      LoggedFailure.fileOnly(logged);
    }
    Captured captured = owner == null ? null : owner.capture(logged);
    if (captured != null) {
      return captured;
    }
    LoggedFailure failure = LoggedFailure.capture(logged);
    return new Captured(failure, failure.printing());
  }

  /** As a log entry on this thread would have it, or null if an earlier library cannot say. */
  public static @Nullable String fingerprint(Throwable exception) {
    Library owner = Owner.among(running());
    return owner == null ? Reports.fingerprint(exception) : owner.fingerprint(exception);
  }

  /** The block and the fields for an entry that has no exception. */
  public static LoggedFailure captureCaught() {
    Library owner = Owner.among(running());
    LoggedFailure captured = owner == null ? null : owner.captureCaught();
    if (captured != null) {
      return captured;
    }
    Map<String, Object> own = LoggedFailure.captureCaught();
    return own == null ? LoggedFailure.NOTHING : LoggedFailure.printed(own);
  }

  /** Whether the agent or any application writes a failure file. It allocates nothing. */
  public static boolean haveAFile() {
    boolean any = FileDoor.isOn();
    for (Library library : snapshot) {
      any = any || (library.isRunning() && library.hasFile());
    }
    return any;
  }

  /** Tells the failure file of an exception that has come to the application's code or a span. */
  public static void thrown(
      Throwable exception, @Nullable String traceId, @Nullable Object recording) {
    Library owner = haveAFile() ? Owner.among(running()) : null;
    if (owner != null && owner.hasFile()) {
      owner.thrown(exception, traceId, recording);
    } else {
      FileDoor.thrown(exception, traceId, recording);
    }
  }

  /** The id of this thread's trace, as the extension or else a library knows it; or null. */
  public static @Nullable String traceId() {
    Supplier<@Nullable String> ofExtension = trace;
    String id = ofExtension == null ? null : askForTrace(ofExtension);
    for (Library library : snapshot) {
      id = id == null ? askForTrace(library.tracer) : id;
    }
    return id;
  }

  private static @Nullable String askForTrace(Supplier<@Nullable String> tracer) {
    String id = tracer.get();
    if (id != null && lastTracer != tracer) {
      lastTracer = tracer;
    }
    return id;
  }

  /** The same from the one that last gave an id, since that has loaded all the classes it needs. */
  public static @Nullable String readyTraceId() {
    return lastTracer.get();
  }

  /** For an entry of the agent's own: every library's redaction applies, so the strictest holds. */
  public static @Nullable Object redact(String key, Object value) {
    Object shown = value;
    for (Library library : running()) {
      shown = shown == null ? null : library.redact(key, shown);
    }
    return shown;
  }

  private static List<Library> running() {
    List<Library> running = new ArrayList<>(List.of(snapshot));
    running.removeIf(library -> !library.isRunning());
    return running;
  }
}
