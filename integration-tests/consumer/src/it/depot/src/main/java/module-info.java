module depot {
  requires dev.rootcause.jul;
  requires dev.rootcause.logback;
  requires dev.rootcause.otel;
  requires io.opentelemetry.api;
  requires io.opentelemetry.sdk.trace;
}
