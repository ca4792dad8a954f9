package dev.rootcause.otel.internal.sdkaccess;

/** Warns where the SDK itself does, because the agent's class loader has no SLF4J. */
public final class SdkLog {
  private SdkLog() {}

  public static void warn(String message) {
    java.util.logging.Logger.getLogger("dev.rootcause").warning(message);
  }
}
