# For rootcause-otel as the extension. It names no exporter and no resource detector.
file_format: "1.2"
propagator:
  composite:
    - tracecontext:
tracer_provider:
  processors:
    - rootcause:
  sampler:
    rootcause:
      ratio: 0.0
