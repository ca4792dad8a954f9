// It names neither converter's module: the configuration files alone must be enough.
module shop {
  requires dev.rootcause.diagnostics;
  requires dev.rootcause.otel;
  requires io.opentelemetry.api;
  requires io.opentelemetry.sdk.trace;
  requires org.apache.logging.log4j;
}
