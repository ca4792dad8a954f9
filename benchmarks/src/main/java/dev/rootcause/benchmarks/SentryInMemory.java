package dev.rootcause.benchmarks;

import io.sentry.Hint;
import io.sentry.Sentry;
import io.sentry.SentryEnvelope;
import io.sentry.transport.ITransport;
import io.sentry.transport.RateLimiter;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sentry, with a transport that serializes each event and sends nothing. */
final class SentryInMemory implements ITransport {
  private SentryInMemory() {}

  static Consumer<Throwable> start() {
    Sentry.init(
        options -> {
          options.setDsn("http://key@127.0.0.1/1");
          options.setTransportFactory((ignored, request) -> new SentryInMemory());
          options.setAttachServerName(false);
          options.setEnableUncaughtExceptionHandler(false);
          options.setEnableShutdownHook(false);
        });
    return Sentry::captureException;
  }

  @Override
  public void send(SentryEnvelope envelope, Hint hint) throws IOException {
    try {
      Sentry.getCurrentScopes()
          .getOptions()
          .getSerializer()
          .serialize(envelope, java.io.OutputStream.nullOutputStream());
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  @Override
  public void flush(long timeoutMillis) {}

  @Override
  public @Nullable RateLimiter getRateLimiter() {
    return null;
  }

  @Override
  public void close(boolean isRestarting) {}

  @Override
  public void close() {}
}
