package dev.rootcause.agent.internal;

import static io.opentelemetry.javaagent.extension.matcher.AgentElementMatchers.extendsClass;
import static net.bytebuddy.matcher.ElementMatchers.isAbstract;
import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.isTypeInitializer;
import static net.bytebuddy.matcher.ElementMatchers.nameEndsWith;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.not;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.opentelemetry.javaagent.extension.ignore.IgnoredTypesBuilder;
import io.opentelemetry.javaagent.extension.ignore.IgnoredTypesConfigurer;
import io.opentelemetry.javaagent.extension.instrumentation.InstrumentationModule;
import io.opentelemetry.javaagent.extension.instrumentation.TypeInstrumentation;
import io.opentelemetry.javaagent.extension.instrumentation.TypeTransformer;
import java.util.List;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.matcher.ElementMatcher;

/** Says which methods get which advice. Where a version lacks one, nothing happens. */
public final class LoggersModule extends InstrumentationModule implements IgnoredTypesConfigurer {
  private static final String LOG4J = "org.apache.logging.log4j.core.";
  private static final String SDK = "io.opentelemetry.sdk.trace.SdkTracerProvider";

  public LoggersModule() {
    super("rootcause");
    Mailbox.open();
  }

  /** Our advice has to be around the agent's own, which exports the log record. */
  @Override
  public int order() {
    return -1_000;
  }

  @Override
  public void configure(IgnoredTypesBuilder ignored) {
    ignored
        .allowClass("java.lang.Throwable")
        .allowClass("java.util.logging.Logger")
        .allowClass("java.util.logging.SimpleFormatter")
        .allowClass("ch.qos.logback.classic.Logger")
        .allowClass("ch.qos.logback.core.OutputStreamAppender")
        .allowClass("org.springframework.boot.logging.java.SimpleFormatter");
  }

  @Override
  public List<String> getAdditionalHelperClassNames() {
    return List.of("dev.rootcause.agent.internal.Hook");
  }

  @Override
  public List<TypeInstrumentation> typeInstrumentations() {
    ElementMatcher.Junction<MethodDescription> takesRecord =
        takesArguments(1).and(takesArgument(0, nameEndsWith("LogRecord")));
    return List.of(
        new Target(named("java.lang.Throwable"), named("getSuppressed"), "JdkAdvice$Suppressed"),
        new Target(
            named("java.util.logging.Logger"), named("log").and(takesRecord), "JdkAdvice$Call"),
        new Target(
            named("org.jboss.logmanager.Logger"),
            named("logRaw").and(takesArgument(0, nameEndsWith("ExtLogRecord"))),
            "JdkAdvice$Call"),
        new Target(
            nameEndsWith("Formatter").and(extendsClass(named("java.util.logging.Formatter"))),
            named("format").and(takesRecord).and(not(isAbstract())),
            "JdkAdvice$Format"),
        new Target(
            named("ch.qos.logback.classic.Logger"),
            named("callAppenders").and(takesArguments(1)),
            "LogbackAdvice$Call"),
        new Target(
            named("ch.qos.logback.core.OutputStreamAppender"),
            named("subAppend").and(takesArguments(1)),
            "LogbackAdvice$Encode"),
        new Target(
            namedOneOf(LOG4J + "Logger", LOG4J + "async.AsyncLogger"),
            named("log")
                .and(takesArguments(6))
                .and(takesArgument(3, StackTraceElement.class))
                .and(takesArgument(5, Throwable.class)),
            "Log4jAdvice$Call"),
        new Target(
            named(LOG4J + "config.AppenderControl"),
            named("callAppender").and(takesArguments(1)),
            "Log4jAdvice$Append"),
        new Target(
            namedOneOf(
                LOG4J + "impl.Log4jLogEvent",
                LOG4J + "impl.MutableLogEvent",
                LOG4J + "async.RingBufferLogEvent"),
            named("getThrownProxy"),
            "Log4jAdvice$Copy"),
        new Target(
            namedOneOf(
                "dev.rootcause.Report",
                "dev.rootcause.Hooks",
                "dev.rootcause.internal.door.LoggedFailure"),
            isTypeInitializer(),
            "PresenceAdvice$Library"),
        new Target(named(SDK), isConstructor(), "PresenceAdvice$Sdk"));
  }

  /** The advice goes by name, because loading it here would need the logger. */
  private record Target(
      ElementMatcher<TypeDescription> typeMatcher,
      ElementMatcher<? super MethodDescription> method,
      String advice)
      implements TypeInstrumentation {
    @Override
    public void transform(TypeTransformer transformer) {
      transformer.applyAdviceToMethod(method, getClass().getPackageName() + "." + advice);
    }
  }
}
