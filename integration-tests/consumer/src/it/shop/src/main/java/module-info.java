module shop {
  requires dev.rootcause.diagnostics;
  requires dev.rootcause.logback;
  requires dev.rootcause.otel;
  requires io.opentelemetry.api;
  requires io.opentelemetry.sdk.trace;
  // An automatic module cannot ask for this, and Logback loads the converter by name.
  requires ch.qos.logback.classic;
}
