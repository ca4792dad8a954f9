package dev.rootcause.internal.door;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.door.sources.Caught;
import dev.rootcause.internal.door.sources.Crossing;
import dev.rootcause.internal.door.sources.FactSource;
import dev.rootcause.internal.door.sources.Request;
import dev.rootcause.internal.door.sources.Sources;
import dev.rootcause.internal.door.sources.Tracing;
import dev.rootcause.internal.door.sources.ValueSource;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.output.Occurrences;
import dev.rootcause.internal.secrets.Redactor;
import dev.rootcause.internal.secrets.Variables;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What this class loader's core knows of spans, values and counts, and where it asks. */
public final class SourceDoor {
  private SourceDoor() {}

  /** Works as {@link Tracing#here}. */
  public static @Nullable Executor currentSpan() {
    Tracing tracing = Sources.tracing();
    return tracing == null ? null : tracing.here();
  }

  /** The id of the current trace, or null. */
  public static @Nullable String traceId() {
    Tracing tracing = Sources.tracing();
    return tracing == null ? null : tracing.traceId();
  }

  /** This class loader's spans, for {@link #useSpans} in another. */
  public static Function<Object[], @Nullable Object> offerSpans() {
    return Crossing.offer(FactSource.class, Sources.asOne());
  }

  public static void useSpans(Function<Object[], @Nullable Object> offer) {
    Sources.useSpans(Crossing.borrow(FactSource.class, offer));
  }

  /** Uses the source here, and returns an offer of it that keeps to this core's redaction. */
  public static Function<Object[], @Nullable Object> useValues(ValueSource source) {
    Sources.useValues(source);
    return Crossing.offer(
        ValueSource.class,
        new ValueSource() {
          @Override
          public Answer valuesOf(List<Throwable> exceptions, int unlogged, Request request) {
            // The other core applies the rules, but may not know the lists of keys that are set
            // here.
            Redactor own = Config.current().redactor();
            List<List<ValueRow>> rows = source.valuesOf(exceptions, unlogged, request).rows();
            boolean masks = SettingsDoor.masksValues();
            return new Answer(
                Variables.redact(rows, masks ? own : own.chosenOnly(), masks), own.isOn());
          }

          @Override
          public Caught caught() {
            return source.caught();
          }

          @Override
          public List<StackTraceElement> passedBy(Throwable stackless) {
            return source.passedBy(stackless);
          }

          @Override
          public @Nullable Throwable wrapperOf(Throwable logged) {
            return source.wrapperOf(logged);
          }
        });
  }

  /** Counts a log entry in this core's table, for another core. */
  public static Object[] count(String fingerprint) {
    return Occurrences.counter.apply(fingerprint);
  }
}
