package dev.rootcause.otel.internal.sdkaccess;

import io.opentelemetry.sdk.trace.ReadableSpan;
import org.jspecify.annotations.Nullable;

/** Finds exporting processors that were told to include unsampled spans, by their descriptions. */
public final class UnsampledExport {
  private UnsampledExport() {}

  /** Takes a tracer provider or a span processor. */
  public static boolean areExportedBy(@Nullable Object sdkPart) {
    try {
      return String.valueOf(sdkPart).contains("exportUnsampledSpans=true");
    } catch (Throwable e) {
      return false;
    }
  }

  /** For a set-up that we do not make ourselves. Takes the first unsampled span of a provider. */
  public static void warnIfExported(ReadableSpan span) {
    if (areExportedBy(SdkSpanFields.processorOf(span))) {
      SdkLog.warn(
          "An exporting processor includes unsampled spans, so with RootcauseSampler it exports every span.");
    }
  }
}
