package dev.rootcause.otel.internal.sdkaccess;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.RootcauseSpanProcessor;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttributeReaderTest {
  private final ReadableSpan span =
      (ReadableSpan)
          SdkTracerProvider.builder()
              .addSpanProcessor(RootcauseSpanProcessor.create())
              .build()
              .get("test")
              .spanBuilder("a")
              .setAttribute("a", 1)
              .startSpan()
              .setAttribute(AttributeKey.stringArrayKey("b"), List.of("x"));

  @Test
  void readInPlace_worksOnThisSdkAndAgreesWithItsApi() {
    assertThat(AttributeReader.readInPlace(span).keysAndValues())
        .containsExactly("a", 1L, "b", List.of("x"))
        .isEqualTo(AttributeReader.of(span.getAttributes()).keysAndValues());
  }

  @Test
  void spanOfAnotherClass_isReadThroughTheApi() {
    ReadableSpan other =
        (ReadableSpan)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ReadableSpan.class},
                (proxy, method, args) -> method.invoke(span, args));
    assertThat(AttributeReader.readInPlace(other)).isNull();
    assertThat(AttributeReader.ofRunning(other).keysAndValues())
        .containsExactly("a", 1L, "b", List.of("x"));
  }
}
