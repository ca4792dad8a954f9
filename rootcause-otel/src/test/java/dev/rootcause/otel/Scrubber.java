package dev.rootcause.otel;

import static io.opentelemetry.api.common.AttributeKey.stringKey;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.internal.ExtendedSpanProcessor;

/** A user's processor that hides a card number as the span ends. */
class Scrubber implements ExtendedSpanProcessor {
  static final AttributeKey<String> CARD = stringKey("card");

  @Override
  public void onEnding(ReadWriteSpan span) {
    if (span.getAttribute(CARD) != null) {
      span.setAttribute(CARD, "****");
    }
  }

  @Override
  public boolean isOnEndingRequired() {
    return true;
  }

  @Override
  public void onStart(Context parent, ReadWriteSpan span) {}

  @Override
  public boolean isStartRequired() {
    return false;
  }

  @Override
  public void onEnd(ReadableSpan span) {}

  @Override
  public boolean isEndRequired() {
    return true;
  }
}
