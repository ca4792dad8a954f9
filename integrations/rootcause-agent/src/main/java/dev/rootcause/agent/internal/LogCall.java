package dev.rootcause.agent.internal;

import static java.util.Objects.requireNonNull;

import dev.rootcause.internal.door.Internals;
import dev.rootcause.internal.door.LoggedFailure;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One logging call with an exception, from its start to its end on the logging thread. */
final class LogCall {
  private static final ThreadLocal<@Nullable LogCall> CURRENT = new ThreadLocal<>();

  /** Set once log records are seen to be exported, which is all that needs fields. */
  static volatile boolean wantsFields;

  final Throwable logged;
  final @Nullable Throwable block;
  final Map<?, ?> fields;

  private final @Nullable LogCall outer = CURRENT.get();
  private Runnable onEnd;

  private LogCall(Throwable logged, @Nullable Throwable block, Map<?, ?> fields, Runnable onEnd) {
    this.logged = logged;
    this.block = block;
    this.fields = fields;
    this.onEnd = onEnd;
  }

  static @Nullable LogCall begin(Throwable logged) {
    if (!Startup.addsBlocks) {
      return null;
    }
    // One logger may be a bridge to another.
    LogCall same = of(logged);
    LogCall call =
        same != null ? new LogCall(logged, same.block, same.fields, () -> {}) : capture(logged);
    CURRENT.set(call);
    return call;
  }

  static @Nullable LogCall current() {
    return CURRENT.get();
  }

  /** The call that this thread is making, if it logs this exception. */
  static @Nullable LogCall of(Throwable logged) {
    LogCall call = CURRENT.get();
    return call != null && call.logged == logged ? call : null;
  }

  void alsoOnEnd(Runnable action) {
    Runnable before = onEnd;
    onEnd =
        () -> {
          before.run();
          action.run();
        };
  }

  void end() {
    CURRENT.set(outer);
    onEnd.run();
  }

  /** The application's own library knows its reports, and with rootcause-otel their spans too. */
  private static LogCall capture(Throwable logged) {
    Map<?, ?> theirs = Libraries.capture(logged, wantsFields);
    if (theirs != null && Boolean.TRUE.equals(theirs.get("knowsSpans"))) {
      return from(logged, (String) theirs.get("block"), theirs.get("fields"), theirs);
    }
    Map<String, Object> ours = LoggedFailure.captureForAgent(logged, wantsFields);
    ((Runnable) requireNonNull(ours.get("done"))).run();
    String block =
        theirs == null && Libraries.carriesSpans(logged) ? "" : (String) ours.get("block");
    if (theirs == null) {
      return from(logged, block, ours.get("fields"), Map.of());
    }
    Map<Object, Object> fields =
        new LinkedHashMap<>((Map<?, ?>) requireNonNull(ours.get("fields")));
    fields.putAll((Map<?, ?>) requireNonNull(theirs.get("fields")));
    return from(
        logged, merge(String.valueOf(block), String.valueOf(theirs.get("block"))), fields, theirs);
  }

  /** Both begin with the heading and the trace id. */
  private static String merge(String spans, String reports) {
    List<String> lines = spans.lines().limit(2).toList();
    List<String> rest = spans.lines().skip(2).toList();
    List<String> more = reports.lines().skip(2).filter(line -> !rest.contains(line)).toList();
    return spans.isEmpty()
        ? reports
        : Stream.of(lines, more, rest)
            .flatMap(Collection::stream)
            .collect(Collectors.joining("\n"));
  }

  private static LogCall from(
      Throwable logged, @Nullable String block, @Nullable Object fields, Map<?, ?> answer) {
    return new LogCall(
        logged,
        block == null || block.isEmpty() ? null : Internals.block(block),
        fields instanceof Map<?, ?> map ? map : Map.of(),
        answer.get("done") instanceof Runnable done ? done : () -> {});
  }
}
