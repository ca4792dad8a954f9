package dev.rootcause.otel;

import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rootcause.otel.internal.Bridge;
import dev.rootcause.otel.internal.SpanLookup;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SdkTracerProviderBuilder;
import io.opentelemetry.sdk.trace.SpanLimits;
import io.opentelemetry.sdk.trace.SpanLimitsBuilder;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.DelegatingSpanData;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.opentelemetry.sdk.trace.internal.ExtendedSpanProcessor;
import io.opentelemetry.sdk.trace.internal.SdkTracerProviderUtil;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What an exported failure holds, and that exporting it harms nothing. */
class ExportedFailureTest {
  private static final AttributeKey<String> TYPE = stringKey("exception.type");
  private static final String SECRET = "jdbc:mysql://app:CANARY@db/x";

  @RegisterExtension final Traced traced = new Traced();

  private final InMemorySpanExporter exported = InMemorySpanExporter.create();
  private final SpanProcessor simple = SimpleSpanProcessor.create(exported);
  private final SdkTracerProviderBuilder provider =
      SdkTracerProvider.builder().setSampler(RootcauseSampler.wrap(Sampler.alwaysOff()));

  private static SpanProcessor wrap(SpanProcessor exporting) {
    return FailureSpanProcessor.wrap(exporting, rate -> "1000");
  }

  private void start(SpanProcessor processor) {
    provider.addSpanProcessor(processor).addSpanProcessor(RootcauseSpanProcessor.create());
    traced.tracer = provider.build().get("test");
  }

  private SpanData export(Consumer<Span> body) {
    exported.reset();
    traced.in(
        "pay",
        () -> {
          body.accept(Span.current());
          return true;
        });
    return exported.getFinishedSpanItems().get(0);
  }

  private SpanData exportWithin(UnaryOperator<SpanLimitsBuilder> limits, Consumer<Span> body) {
    traced.tracer =
        provider.setSpanLimits(limits.apply(SpanLimits.builder()).build()).build().get("test");
    return export(body);
  }

  /** Asks the SDK's side itself, so that no guard of core's can hide what it throws. */
  private static void log(Throwable exception) {
    Bridge.ask(lookup -> lookup.export(exception, "f", "", ""));
  }

  private static List<String> types(SpanData span) {
    return span.getEvents().stream().map(event -> event.getAttributes().get(TYPE)).toList();
  }

  @ParameterizedTest
  @EnumSource
  void misbehavingException_stopsNeitherTheRequestNorTheExport(Misbehaving how) {
    List<String> sent = new CopyOnWriteArrayList<>();
    SpanExporter reading =
        new SpanExporter() {
          @Override
          public CompletableResultCode export(Collection<SpanData> spans) {
            spans.forEach(span -> sent.add(span.getName() + " " + types(span).size()));
            return flush();
          }

          @Override
          public CompletableResultCode flush() {
            return CompletableResultCode.ofSuccess();
          }

          @Override
          public CompletableResultCode shutdown() {
            return flush();
          }
        };
    try (SpanProcessor batch = wrap(BatchSpanProcessor.builder(reading).build())) {
      start(batch);
      RuntimeException odd = how.create();

      traced.span("recorded").startSpan().recordException(odd).end();
      for (SpanLookup.Purpose purpose : SpanLookup.Purpose.values()) {
        Bridge.ask(lookup -> lookup.thrownIn(odd, purpose));
      }
      traced.in(
          "logged",
          () -> {
            log(odd);
            return true;
          });
      traced.span("next").startSpan().setStatus(StatusCode.ERROR).end();

      batch.forceFlush().join(30, SECONDS);
      assertThat(sent).containsExactly("recorded 1", "logged 1", "next 0");
    }
  }

  @Test
  void describerOrExporterThatThrowsAnError_doesNotReachTheApplication() {
    start(
        wrap(
            new Scrubber() {
              @Override
              public void onEnd(ReadableSpan span) {
                throw new NoClassDefFoundError();
              }
            }));

    List<String> names =
        traced.in(
            "pay",
            () -> {
              SpanContext ids = Span.current().setStatus(StatusCode.ERROR).getSpanContext();
              Bridge.ask(
                  lookup -> {
                    lookup.describeRunning(
                        ids.getTraceId(),
                        ids.getSpanId(),
                        tags -> {
                          throw new StackOverflowError();
                        },
                        Set.of(),
                        null);
                    return true;
                  });
              return List.of(Bridge.ask(SpanLookup::current).spans().get(0).name());
            });

    assertThat(names).containsExactly("pay");
  }

  @Test
  void addedEvent_isRedactedBeforeItIsCut() {
    start(wrap(simple));
    Consumer<Span> logs = span -> log(new IOException(SECRET, new Error("password=CANARY")));

    assertThat(export(logs).getEvents().toString())
        .contains("jdbc:mysql://", "Caused by")
        .doesNotContain("CANARY");
    assertThat(
            exportWithin(it -> it.setMaxAttributeValueLength(20), logs)
                .getEvents()
                .get(0)
                .getAttributes()
                .asMap()
                .values())
        .hasSize(3)
        .allSatisfy(value -> assertThat((String) value).hasSizeLessThan(21).doesNotContain("CAN"));
  }

  @Test
  void whatWeAdd_obeysEveryLimitAndCountsAsDropped() {
    start(wrap(simple));
    Consumer<Span> logs =
        span -> {
          span.setAttribute("a", 1).addEvent("own");
          log(new IOException("disk"));
        };

    for (int max : new int[] {0, 1}) {
      SpanData span = exportWithin(it -> it.setMaxNumberOfEvents(max), logs);
      assertThat(span.getEvents()).hasSize(max).allMatch(event -> event.getName().equals("own"));
      assertThat(span.getTotalRecordedEvents()).isEqualTo(2);
    }
    EventData event =
        exportWithin(it -> it.setMaxNumberOfAttributesPerEvent(1), logs).getEvents().get(1);
    assertThat(event.getAttributes()).isEqualTo(Attributes.of(TYPE, "java.io.IOException"));
    assertThat(event.getDroppedAttributesCount()).isEqualTo(2);
    SpanData full = exportWithin(it -> it.setMaxNumberOfAttributes(1), logs);
    assertThat(full.getAttributes().size()).isEqualTo(1);
    assertThat(full.getTotalAttributeCount()).isEqualTo(2);
    assertThat(exportWithin(it -> it.setMaxAttributeValueLength(3), logs).getAttributes().asMap())
        .containsValue("log");
  }

  @Test
  void exceptionThatIsLoggedAndRecorded_hasOneEvent() {
    start(wrap(simple));
    IOException cause = new IOException("disk");
    Exception outer = new IllegalStateException(cause);
    String outerType = "java.lang.IllegalStateException";
    Attributes byHand =
        Attributes.of(TYPE, "java.io.IOException", stringKey("exception.message"), "disk");

    assertThat(
            types(
                export(
                    span -> {
                      log(outer);
                      span.recordException(outer);
                    })))
        .containsExactly(outerType);
    assertThat(
            types(
                export(
                    span -> {
                      span.recordException(outer);
                      log(cause);
                    })))
        .containsExactly(outerType);
    assertThat(
            types(
                export(
                    span -> List.of(cause, outer, cause, outer).forEach(ExportedFailureTest::log))))
        .containsExactly(outerType);
    assertThat(
            export(
                    span -> {
                      log(cause);
                      span.addEvent("exception", byHand);
                    })
                .getTotalRecordedEvents())
        .isEqualTo(1);
    assertThat(
            types(
                export(
                    span -> {
                      span.recordException(outer);
                      log(new Error());
                    })))
        .containsExactly(outerType, "java.lang.Error");
  }

  @Test
  void failureUnderManyOpenSpans_isExportedWhole() {
    start(wrap(simple));

    traced.in("a/".repeat(39) + "a", () -> Span.current().setStatus(StatusCode.ERROR));

    assertThat(exported.getFinishedSpanItems()).hasSize(40);
  }

  @Test
  void wrappedScrubber_isCalledAsTheSpanEnds() {
    start(wrap(SpanProcessor.composite(new Scrubber(), simple)));

    SpanData span = export(own -> own.setAttribute("card", "4111").setStatus(StatusCode.ERROR));

    assertThat(span.getAttributes().get(Scrubber.CARD)).isEqualTo("****");
  }

  @Test
  void whatAScrubberBeforeUsRemoved_doesNotComeBack() {
    SpanProcessor ours = wrap(simple);
    start(
        new Scrubber() {
          @Override
          public void onStart(Context parent, ReadWriteSpan span) {
            ours.onStart(parent, span);
          }

          @Override
          public boolean isStartRequired() {
            return true;
          }

          @Override
          public void onEnd(ReadableSpan span) {
            ours.onEnd(emptied(span));
          }
        });
    Span parent = traced.span("request").setAttribute("pin", "4111").startSpan();
    parent.end();

    try (Scope unused = parent.makeCurrent()) {
      export(
          span -> {
            span.setAttribute("pin", "4111");
            log(new IOException("4111"));
          });
    }

    assertThat(exported.getFinishedSpanItems())
        .singleElement()
        .asString()
        .doesNotContain("pin=", "exception");
  }

  /** Overrides only what an exporting processor reads. */
  private static ReadableSpan emptied(ReadableSpan span) {
    SpanData data =
        new DelegatingSpanData(span.toSpanData()) {
          @Override
          public Attributes getAttributes() {
            return Attributes.empty();
          }
        };
    return (ReadableSpan)
        Proxy.newProxyInstance(
            ReadableSpan.class.getClassLoader(),
            new Class<?>[] {ReadableSpan.class},
            (proxy, method, args) ->
                method.getName().equals("toSpanData") ? data : method.invoke(span, args));
  }

  @Test
  void resolverThatLeavesTheMessageOut_isUsedForOurEventToo() {
    SdkTracerProviderUtil.setExceptionAttributeResolver(
        provider, (setter, thrown, length) -> setter.setAttribute(TYPE, "hidden"));
    start(wrap(simple));

    assertThat(export(span -> log(new IOException("4111"))).getEvents().get(0).getAttributes())
        .isEqualTo(Attributes.of(TYPE, "hidden"));
  }

  /** Fails when an upgrade gives one of these interfaces a method that we would swallow. */
  @Test
  void wrappers_implementEveryMethodOfWhatTheyWrap() {
    List<Object> views = new ArrayList<>();
    SpanProcessor extended =
        wrap(
            new Scrubber() {
              @Override
              public void onEnd(ReadableSpan span) {
                views.add(span);
              }
            });
    start(extended);
    traced.span("pay").startSpan().setStatus(StatusCode.ERROR).end();

    assertImplements(wrap(simple), SpanProcessor.class);
    assertImplements(extended, ExtendedSpanProcessor.class);
    assertImplements(RootcauseSampler.wrap(Sampler.alwaysOff()), Sampler.class);
    assertImplements(views.get(0), ReadableSpan.class);
    assertThat(views.get(0)).isInstanceOf(ReadWriteSpan.class);
  }

  private static void assertImplements(Object wrapper, Class<?> type) {
    assertThat(wrapper).isInstanceOf(type);
    assertThat(List.of(wrapper.getClass().getMethods()))
        .filteredOn(Method::isDefault)
        .map(Method::getName)
        .doesNotContainAnyElementsOf(Stream.of(type.getMethods()).map(Method::getName).toList());
  }
}
