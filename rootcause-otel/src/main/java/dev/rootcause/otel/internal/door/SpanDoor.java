package dev.rootcause.otel.internal.door;

import dev.rootcause.internal.door.SettingsDoor;
import dev.rootcause.otel.SpanTrace;
import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.sdkaccess.SdkSwitches;
import dev.rootcause.otel.internal.throwsites.Births;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells the SDK's side what only a framework or the agent knows. */
public final class SpanDoor {
  private SpanDoor() {}

  /**
   * Lets a tracing facade name a span while it runs.
   *
   * @param describer adds to the span's own attributes, and returns its name or null
   * @param hiddenOnceEnded the keys that say nothing new, and are left out once it has ended
   * @param query the query of its request, which shows as {@code url.query} but is not exported
   */
  public static void describeRunning(
      String traceId,
      String spanId,
      Function<Map<String, Object>, @Nullable String> describer,
      Set<String> hiddenOnceEnded,
      @Nullable String query) {
    Bridge.local()
        .ifPresent(sdk -> sdk.describeRunning(traceId, spanId, describer, hiddenOnceEnded, query));
  }

  /** Says that a running span is about to end with an exception that it will not record. */
  public static void failing(String traceId, String spanId, Throwable exception) {
    Bridge.local().ifPresent(sdk -> sdk.failing(traceId, spanId, exception));
  }

  /** Inside the agent, sets who hears of each exception that a span ends with, and its trace. */
  public static void onRecorded(BiConsumer<Throwable, String> listener) {
    Bridge.onRecorded(listener);
  }

  /** Inside the agent, applies a rule to each attribute that the application is told. */
  public static void redactForApplication(BiFunction<String, Object, @Nullable Object> rule) {
    Bridge.beforeCrossing(chain -> chain.withAttributes(all -> all.redact(rule)));
  }

  /**
   * The start-up line. Of redaction and export, it says only what is not the default.
   *
   * @param entries which loggers are served
   * @param provider how the tracer provider describes itself
   */
  public static String summary(String entries, String provider) {
    boolean tracing =
        provider.contains("RootcauseSpanProcessor")
            && SpanTrace.capture().status() != SpanTrace.Status.TURNED_OFF;
    return "Rootcause is active. Spans in logged exceptions: "
        + (tracing ? entries : "off")
        + ". Unsampled requests: "
        + (provider.matches("(?s).*sampler=(RootcauseSampler|AlwaysRecord).*")
            ? "recorded"
            : "dropped")
        + (SettingsDoor.redacts() ? "." : ". Redaction: off.")
        + (!provider.contains("FailureSpanProcessor")
            ? ""
            : " Export of failed traces: on" + (SettingsDoor.redacts() ? ", unredacted." : "."));
  }

  /** Reads {@code rootcause.export-failures}. */
  public static boolean exportsFailures(Function<String, @Nullable String> settings) {
    return SdkSwitches.exportsFailures(settings);
  }

  /** Hears of each exception as it is made, and of null when this thread begins another task. */
  public static void made(@Nullable Throwable exception) {
    if (exception == null) {
      Births.forget();
    } else {
      Births.note(exception);
    }
  }
}
