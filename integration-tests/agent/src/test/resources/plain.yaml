# It knows nothing of Rootcause, and exports to the test's receiver alone.
file_format: "1.2"
propagator:
  composite:
    - tracecontext:
tracer_provider:
  processors:
    - simple:
        exporter:
          otlp_http:
            endpoint: ${RECEIVER}/v1/traces
  sampler:
    always_off:
logger_provider:
  processors:
    # A simple processor sends all at once, and the exporter refuses a sixth request.
    - batch:
        exporter:
          otlp_http:
            endpoint: ${RECEIVER}/v1/logs
