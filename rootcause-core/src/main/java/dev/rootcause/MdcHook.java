package dev.rootcause;

import dev.rootcause.internal.state.Entry;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * Attaches the entries of the SLF4J MDC, which is usually empty again when the error is logged.
 *
 * <p>An entry prints once, on the deepest report that saw it. Trace and span ids are left to the
 * span trace.
 */
public final class MdcHook implements ReportCreationHook {
  private static final Set<String> TRACE_KEYS =
      Set.of("trace_id", "span_id", "trace_flags", "traceId", "spanId");

  private MdcHook() {}

  /** Creates the hook, for {@link Hooks.Builder#reportCreationHook}. */
  public static MdcHook create() {
    return new MdcHook();
  }

  @Override
  public void onCreate(NewReport report) {
    Map<String, String> mdc = MDC.getCopyOfContextMap();
    if (mdc == null || mdc.isEmpty()) {
      return;
    }
    Map<String, String> sorted = new TreeMap<>();
    mdc.forEach((key, value) -> sorted.put(String.valueOf(key), value));
    // Quarkus puts these beside its ids.
    if (sorted.containsKey("traceId")) {
      sorted.keySet().removeAll(Set.of("sampled", "parentId"));
    }
    sorted.keySet().removeAll(TRACE_KEYS);
    sorted.forEach((key, value) -> ((Creation) report).attachUnlessBeneath(Entry.of(key, value)));
  }

  @Override
  public Runnable propagate(Runnable task) {
    Map<String, String> captured = MDC.getCopyOfContextMap();
    return () -> {
      Map<String, String> previous = MDC.getCopyOfContextMap();
      set(captured);
      try {
        task.run();
      } finally {
        set(previous);
      }
    };
  }

  private static void set(@Nullable Map<String, String> mdc) {
    MDC.setContextMap(mdc == null ? Map.of() : mdc);
  }
}
