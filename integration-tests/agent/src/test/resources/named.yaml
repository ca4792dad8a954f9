# The same set-up as a declarative configuration. It names no exporter and no resource detector.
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
