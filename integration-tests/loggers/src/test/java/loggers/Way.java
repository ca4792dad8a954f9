package loggers;

import dev.rootcause.testing.Agent;
import dev.rootcause.testing.Jvm;
import dev.rootcause.testing.OtlpReceiver;
import shop.Application.Spans;

/** The ways in, and the two ways to run without us. */
enum Way {
  WITHOUT(Spans.OWN_SDK),
  OTEL_AGENT_WITHOUT(Spans.AGENT),
  ADAPTERS(Spans.OWN_SDK),
  ADAPTERS_WITHOUT_OTEL(Spans.NONE),
  ADAPTERS_UNDER_IDLE_OTEL_AGENT(Spans.OWN_SDK),
  STARTER(Spans.BOOT),
  EXTENSION(Spans.AGENT),
  JAVAAGENT_BEFORE_OTEL_AGENT(Spans.AGENT),
  JAVAAGENT_AND_STARTER(Spans.BOOT),
  JAVAAGENT_WITHOUT_OTEL(Spans.NONE);

  final Spans spans;

  Way(Spans spans) {
    this.spans = spans;
  }

  boolean hasAdapters() {
    return name().startsWith("ADAPTERS");
  }

  /** With the default settings. */
  boolean hasValues() {
    return name().startsWith("JAVAAGENT");
  }

  boolean hasOurAgent() {
    return hasValues() || this == EXTENSION || this == ADAPTERS_UNDER_IDLE_OTEL_AGENT;
  }

  /** Whether the logger's configuration has the lines that the manual asks for. */
  boolean needsSetUp() {
    return hasAdapters() || this == STARTER;
  }

  /** Adds the flags. The OpenTelemetry agent exports to the receiver, if there is one. */
  Jvm flags(Jvm jvm, OtlpReceiver receiver) {
    if (name().startsWith("JAVAAGENT")) {
      jvm.options("-javaagent:target/rootcause-agent.jar");
    }
    if (this == EXTENSION) {
      jvm.options(Agent.EXTENSION);
    }
    if (this == ADAPTERS_UNDER_IDLE_OTEL_AGENT) {
      return Agent.quiet(jvm)
          .options(Agent.EXTENSION, "-Dotel.instrumentation.common.default-enabled=false");
    }
    if (spans != Spans.AGENT) {
      return jvm.options("-XX:+UseSerialGC");
    }
    return (receiver == null ? Agent.quiet(jvm) : Agent.exportingTo(receiver, jvm))
        .options(
            "-Dotel.javaagent.add-thread-details=false",
            "-Dotel.bsp.max.queue.size=50000",
            "-Dotel.blrp.max.queue.size=50000");
  }
}
