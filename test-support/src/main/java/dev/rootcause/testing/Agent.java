package dev.rootcause.testing;

/** Starts a JVM under the OpenTelemetry agent, whose jars the module has copied to its target. */
public final class Agent {
  public static final String EXTENSION = "-Dotel.javaagent.extensions=target/rootcause-agent.jar";

  private Agent() {}

  /** Samples nothing, and has no exporter and no cloud resource detector. */
  public static Jvm quiet(Jvm jvm) {
    return jvm.options(
        "-XX:+UseSerialGC",
        "-javaagent:target/opentelemetry-javaagent.jar",
        "-Dotel.javaagent.configuration-file=" + Project.file("examples/agent/otel.properties"));
  }

  /** The same, but it exports spans and log records to the receiver without delay. */
  public static Jvm exportingTo(OtlpReceiver receiver, Jvm jvm) {
    return quiet(jvm)
        .options(
            "-Dotel.traces.exporter=otlp",
            "-Dotel.logs.exporter=otlp",
            "-Dotel.exporter.otlp.endpoint=" + receiver.endpoint(),
            "-Dotel.bsp.schedule.delay=50",
            "-Dotel.blrp.schedule.delay=50");
  }
}
