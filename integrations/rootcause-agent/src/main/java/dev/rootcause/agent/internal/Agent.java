package dev.rootcause.agent.internal;

import static java.util.Objects.requireNonNull;

import dev.rootcause.Hooks;
import dev.rootcause.Redaction;
import dev.rootcause.agent.internal.caught.Tasks;
import dev.rootcause.agent.internal.caught.Threads;
import dev.rootcause.agent.internal.code.ApplicationCode;
import dev.rootcause.agent.internal.copies.SecretMarks;
import dev.rootcause.agent.internal.libraries.Libraries;
import dev.rootcause.agent.internal.live.StackReader;
import dev.rootcause.agent.internal.loggers.Calls;
import dev.rootcause.agent.internal.loggers.Capture;
import dev.rootcause.agent.internal.loggers.JavaLogging;
import dev.rootcause.agent.internal.loggers.Log4j;
import dev.rootcause.agent.internal.loggers.Log4j1;
import dev.rootcause.agent.internal.loggers.Logback;
import dev.rootcause.agent.internal.loggers.OtherLoggers;
import dev.rootcause.agent.internal.loggers.Slf4jSimple;
import dev.rootcause.agent.internal.loggers.StandardStreams;
import dev.rootcause.agent.internal.loggers.TestRunners;
import dev.rootcause.agent.internal.loggers.WovenLogger;
import dev.rootcause.agent.internal.values.Preparation;
import dev.rootcause.agent.internal.values.RecordedValues;
import dev.rootcause.agent.internal.values.Recorder;
import dev.rootcause.agent.internal.values.ValueRehearsal;
import dev.rootcause.agent.internal.weave.Gateway;
import dev.rootcause.agent.internal.weave.Join;
import dev.rootcause.agent.internal.weave.JvmFlags;
import dev.rootcause.agent.internal.weave.Weaver;
import dev.rootcause.internal.door.FrameDoor;
import dev.rootcause.internal.door.GuardDoor;
import dev.rootcause.internal.door.LoggedFailure;
import dev.rootcause.internal.door.OutputDoor;
import dev.rootcause.internal.door.Rehearsal;
import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.spi.Settings;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The agent's life. Its launcher and its extension call it by name, from other class loaders. */
public final class Agent {
  /** A new logger is a class like these, and a line here. */
  private static final List<WovenLogger> LOGGERS =
      List.of(
          new Logback(),
          new Log4j(),
          new JavaLogging(),
          new Log4j1(),
          new StandardStreams(),
          new Slf4jSimple(),
          new TestRunners());

  private static final String OTEL_AGENT = "io.opentelemetry.javaagent.OpenTelemetryAgent";

  private static final AtomicBoolean IS_JAVA_AGENT = new AtomicBoolean();

  private static @Nullable Weaver weaver;
  private static volatile boolean isExtension;
  private static volatile boolean hasValues;

  private static volatile boolean isQuarkus;
  private static volatile String program = "";
  private static volatile List<String> valuePackages = List.of();
  private static volatile Settings settings = Settings.system();
  private static volatile Consumer<@Nullable Throwable> births = exception -> {};
  private static volatile Consumer<Throwable> recorded = exception -> {};
  private static volatile @Nullable Recorder recorder;

  private Agent() {}

  /** Called once in a JVM. Returns null, or why the agent does nothing. */
  public static @Nullable String start(Instrumentation instrumentation)
      throws ReflectiveOperationException, IOException {
    Gateway.use(instrumentation);
    if (JvmFlags.makesAnAotCache()) {
      return "does nothing while the JVM makes its AOT cache. Runs that use the cache have it.";
    }
    Gateway.install(Agent.class);
    List<Join> joins = new ArrayList<>(Calls.joins());
    LOGGERS.forEach(logger -> joins.addAll(logger.joins()));
    // The extension too hears where exceptions are made, and when a pool's thread takes a task.
    joins.add(
        Join.returning(
            "java.lang.Throwable",
            "fillInStackTrace\\(\\)",
            (result, self) -> {
              recorded.accept((Throwable) self);
              births.accept((Throwable) self);
              return result;
            }));
    joins.addAll(Tasks.joins(() -> births.accept(null)));
    weaver = new Weaver(joins);
    Libraries.watch(weaver, Calls::isLogging);
    OtherLoggers.watch(weaver);
    return null;
  }

  private static Weaver weaver() {
    return requireNonNull(weaver);
  }

  /** The jar is a {@code -javaagent}. The OpenTelemetry agent may have started, or may yet. */
  public static void asJavaAgent(
      Instrumentation instrumentation, File jar, @Nullable String options) {
    if (options != null && !options.isBlank()) {
      GuardDoor.warnOnce(
          "options",
          "The agent ignores \"" + options + "\": its settings are system properties.",
          null);
    }
    if (IS_JAVA_AGENT.getAndSet(true)) {
      return;
    }
    if (isExtension) {
      if (!hasValues && configureValues()) {
        prepare();
        banner(values().strip());
      }
      return;
    }
    boolean tooLate =
        ClassLoader.getSystemResource(OTEL_AGENT.replace('.', '/') + ".class") != null;
    configure(Settings.system()::get);
    weaver().onLoad(OTEL_AGENT, loader -> ExtensionSetting.add(jar));
    // It loads when every agent has started, and only then is it known what is so.
    weaver()
        .onLoad(
            "sun.launcher.LauncherHelper",
            loader -> {
              if (!isExtension && weaver().hasStarted()) {
                banner(
                    "Rootcause is active."
                        + (LoggedFailure.isOff() ? " Logged exceptions: off." : "")
                        + (tooLate
                            ? " For spans, put its flag before the OpenTelemetry agent's."
                            : "")
                        + values());
              }
            });
    startWeaving(instrumentation);
  }

  private static void startWeaving(Instrumentation instrumentation) {
    weaver().start(instrumentation);
    prepare();
  }

  private static void prepare() {
    Recorder known = hasValues ? recorder : null;
    if (known != null) {
      ValueRehearsal.makeAnException();
    }
    Preparation.start(
        () -> {
          Rehearsal.run();
          if (known != null) {
            ValueRehearsal.run(known);
            // Only now, since the failures that were made up must not get into the file.
            known.caught().tell(Libraries::haveAFile, Libraries::thrown);
          }
        });
  }

  /** Shows the extension's class loader what lies under the prefix, unless one has seen it. */
  public static synchronized boolean reveal(ClassLoader extensions, String prefix)
      throws ReflectiveOperationException, IOException {
    if (isExtension) {
      return false;
    }
    Gateway.open(URLClassLoader.class, Agent.class.getModule());
    java.lang.reflect.Method add = URLClassLoader.class.getDeclaredMethod("addURL", URL.class);
    add.setAccessible(true);
    add.invoke(extensions, under(((URLClassLoader) extensions).getURLs()[0], prefix));
    isExtension = true;
    return true;
  }

  @SuppressWarnings("deprecation") // A URI would lose the handler.
  private static URL under(URL jar, String prefix) throws IOException {
    return new URL(jar, prefix);
  }

  /**
   * The OpenTelemetry agent has started.
   *
   * @param summary the line at start-up, less what it says of values
   */
  public static void asExtension(
      Instrumentation instrumentation,
      Function<String, @Nullable String> given,
      Function<Object[], @Nullable Object> spans,
      Supplier<@Nullable String> traceId,
      Consumer<@Nullable Throwable> made,
      Consumer<BiConsumer<Throwable, String>> onRecorded,
      String summary) {
    Libraries.useSpans(spans, traceId);
    // Loading a class makes exceptions, so this must not be the first to need one.
    made.accept(new Throwable());
    made.accept(null);
    births = made;
    onRecorded.accept((exception, trace) -> Libraries.thrown(exception, trace, null));
    configure(given);
    weaver().onLoad("io.opentelemetry.sdk.trace.SdkTracerProviderBuilder", Agent::warnOfSecondSdk);
    // Again if it has started, for our call must be around the one that exports the log record.
    startWeaving(instrumentation);
    Preparation.await();
    banner(summary + values());
  }

  /** The fields for a log record that this thread is exporting. */
  public static Map<String, Object> fields() {
    if (LoggedFailure.isOff()) {
      return Map.of();
    }
    LoggedFailure call = Calls.current();
    // Outside a logging call the exception itself is out of reach, but the record's spans are not.
    return call != null ? call.fields() : OutputDoor.fieldsOfOpenSpans();
  }

  /** For a log record that is given an exception. Null where {@link #fields} has it, or is off. */
  public static @Nullable String fingerprint(Throwable exception) {
    return LoggedFailure.isOff() || Calls.current() != null
        ? null
        : Libraries.fingerprint(exception);
  }

  private static void configure(Function<String, @Nullable String> given) {
    Preparation.await();
    Rehearsal.skip();
    settings = given::apply;
    Redaction own = settings.isOn("rootcause.redaction") ? Redaction.defaults() : Redaction.off();
    Hooks.builder().settings(settings).redaction(own.rewrite(Libraries::redact)).replace();
    // A library then gives its reports spans with no hook, and one of 0.2.0 leaves us the block.
    System.setProperty("rootcause.agent", LoggedFailure.isOff() ? "spans" : "logs");
    configureValues();
  }

  /** Returns whether they are on. An upgrade of the extension must not turn them on. */
  private static boolean configureValues() {
    hasValues = SettingsDoor.hasValues(IS_JAVA_AGENT.get() && LoggedFailure.isWanted());
    valuePackages =
        ApplicationCode.add(SettingsDoor.choicesIn(settings, "rootcause.value-packages"));
    SecretMarks.hide(SettingsDoor.choicesIn(settings, "rootcause.hide-types"));
    if (hasValues && recorder == null) {
      isQuarkus = ApplicationCode.addQuarkus();
      program =
          settings.list("rootcause.application-packages").isEmpty()
              ? ApplicationCode.addProgram()
              : "";

      Gateway.open(List.class, Agent.class.getModule());
      Gateway.open(ConcurrentHashMap.class, Agent.class.getModule());
      startRecording(new Recorder(Libraries::traceId));
    }
    return hasValues;
  }

  private static void startRecording(Recorder started) {
    recorder = started;
    Libraries.useValues(new RecordedValues(started, System::currentTimeMillis));
    started.readStacksWith(settings.isOn("rootcause.learn") ? stackReader() : null);
    Threads.startSweeping();
    Capture.onMention(started::seen);
    Supplier<@Nullable String> trace = Libraries::readyTraceId;
    recorded =
        exception -> {
          if (hasValues) {
            started.made(exception, trace);
          }
        };
    for (String runner : TestRunners.CLASSES) {
      weaver()
          .onLoad(
              runner,
              loader -> {
                started.stopSampling();
                Threads.runTests();
              });
    }
    weaver()
        .record(
            (type, domain) -> hasValues && ApplicationCode.loads(type, domain),
            SecretMarks::read,
            started);
  }

  private static @Nullable StackReader stackReader() {
    try {
      return new StackReader();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      GuardDoor.warnOnce(
          "live stack",
          "This JVM does not show the variables on its stack, so only your own frames and those of rootcause.value-packages have values: "
              + e,
          null);
      return null;
    }
  }

  private static void banner(String text) {
    SettingsDoor.banner("rootcause: " + text, System.err::println);
  }

  private static String values() {
    if (!hasValues) {
      return " Values: off.";
    }
    List<String> packages =
        new ArrayList<>(program.isEmpty() ? FrameDoor.applicationPackages() : List.of(program));
    if (isQuarkus) {
      packages.add("the Quarkus application");
    } else if (packages.isEmpty()) {
      packages.add(
          ApplicationCode.runsTests()
              ? "your tests and your own classes"
              : "WARs and class folders");
    }
    packages.addAll(valuePackages);
    String mode = SettingsDoor.masksValues() ? "masked" : "on";
    return " Values: " + mode + ", in " + String.join(", ", packages) + ".";
  }

  private static void warnOfSecondSdk(@Nullable ClassLoader loader) {
    if (Weaver.isApplications(loader)) {
      GuardDoor.warnOnce(
          "second SDK",
          "The application sets up an OpenTelemetry SDK of its own beside the agent's. Each knows only its own spans, so span traces will have gaps."
              + " Turn one of them off; in Spring Boot, remove the tracing starter or bridge.",
          null);
    }
  }
}
