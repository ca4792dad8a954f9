package dev.rootcause.agent.internal.launch;

import dev.rootcause.agent.internal.extension.Startup;
import io.opentelemetry.javaagent.extension.AgentListener;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * Starts the agent as an extension of OpenTelemetry's. That makes its listeners before its SDK, so
 * there is time to show it the services under the prefix. In plain sight, an application's own SDK
 * would find them too, and an older JVM would fail on them.
 */
public final class Extension implements AgentListener {
  private @Nullable Class<?> agent;

  public Extension() {
    try {
      Class<?> started = Launcher.isSupported() ? Launcher.agent(instrumentation(), null) : null;
      if (started != null) {
        Object first =
            started
                .getMethod("reveal", ClassLoader.class, String.class)
                .invoke(null, getClass().getClassLoader(), Launcher.PREFIX);
        agent = Boolean.TRUE.equals(first) ? started : null;
      }
    } catch (Throwable e) {
      Launcher.failed(e);
    }
  }

  private static Instrumentation instrumentation() throws ReflectiveOperationException {
    return (Instrumentation)
        Class.forName("io.opentelemetry.javaagent.bootstrap.InstrumentationHolder")
            .getMethod("getInstrumentation")
            .invoke(null);
  }

  @Override
  public void afterAgent(AutoConfiguredOpenTelemetrySdk sdk) {
    try {
      if (agent != null) {
        Startup.finish(agent, instrumentation(), sdk);
      }
    } catch (Throwable e) {
      Launcher.failed(e);
    }
  }
}
