package loggers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rootcause.testing.OtlpReceiver;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import shop.Application.Spans;
import shop.Call;
import shop.Oddity;
import shop.Workload;

/** The generated {@link Workload} does the same with us as without, but for our additions. */
class DifferentialIT {
  private static final List<Stack> STACKS =
      List.of(Stack.LOGBACK, Stack.LOG4J, Stack.LOG4J_ALL_ASYNC, Stack.JUL, Stack.JBOSS);

  /** Members that differ between any two runs. */
  private static final Pattern VOLATILE =
      Pattern.compile(
          "@?timestamp|birthdate|nanoseconds|sequence|threadId|processId|(trace|span)[_.]id");

  private record Side(List<App> apps, CompletableFuture<Run> run) {
    App app(int index) {
      run.join().assertFinished(apps.get(index));
      return apps.get(index);
    }
  }

  private final Map<Way, Side> sides = new EnumMap<>(Way.class);

  @TestFactory
  List<DynamicTest> withUs_theApplicationBehavesTheSame() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Way way : List.of(Way.EXTENSION, Way.ADAPTERS, Way.JAVAAGENT_WITHOUT_OTEL)) {
      if (!Run.isWanted(name(way))) {
        continue;
      }
      Side with = side(way);
      Side without = side(way.spans == Spans.AGENT ? Way.OTEL_AGENT_WITHOUT : Way.WITHOUT);
      for (int i = 0; i < STACKS.size(); i++) {
        int index = i;
        String app = name(way) + "/" + with.apps().get(i).name();
        for (Output output : with.apps().get(i).outputs()) {
          String log = app + "/" + output.name();
          tests.add(
              dynamicTest(log, () -> sameLog(log, with.app(index), without.app(index), output)));
          tests.add(
              dynamicTest(log + " additions", () -> hasAdditions(log, with.app(index), output)));
        }
        tests.add(
            dynamicTest(
                app + " throws",
                () -> sameThrows(app, with.app(index), without.app(index), Observed::threw)));
        tests.add(
            dynamicTest(
                app + " disabled", () -> noMoreCalls(app, with.app(index), without.app(index))));
        tests.add(
            dynamicTest(
                app + " reconfiguration",
                () ->
                    assertThat(with.app(index).folder().resolve(Workload.HARM))
                        .content()
                        .as(app + "/harm")
                        .isEmpty()));
      }
      if (way.spans != Spans.NONE) {
        String title = name(way) + " recordException";
        tests.add(
            dynamicTest(
                title,
                () -> sameThrows(title, with.app(0), without.app(0), Observed::recordingThrew)));
      }
      if (way.spans == Spans.AGENT) {
        tests.add(
            dynamicTest(
                name(way) + " spans", () -> sameSpans(with.run().join(), without.run().join())));
      }
    }
    return tests;
  }

  private static String name(Way way) {
    return "workload-" + way.name().toLowerCase(Locale.ROOT);
  }

  private Side side(Way way) {
    return sides.computeIfAbsent(
        way,
        unused -> {
          Path folder = Run.emptyFolder(name(way));
          List<Layout> layouts = new ArrayList<>(Layout.USUAL);
          if (way.spans != Spans.AGENT) {
            // Its set-up for an adapter is another encoder, with another format of stack traces.
            layouts.remove(Layout.ECS_ENCODER);
          }
          List<App> apps =
              STACKS.stream()
                  .map(stack -> App.in(folder, way, stack, way.hasAdapters()).with(layouts))
                  .toList();
          return new Side(
              apps,
              Run.start(
                  Workload.class,
                  apps,
                  jvm ->
                      jvm.options(
                          // A recursion then ends sooner.
                          "-Xss400k",
                          "-XX:MaxJavaStackTraceDepth=64",
                          "-Dotel.logs.exporter=none",
                          "-Dotel.span.attribute.value.length.limit=1000",
                          "-Dotel.span.attribute.count.limit=3",
                          "-Dotel.span.event.count.limit=2")));
        });
  }

  private static void sameLog(String title, App with, App without, Output output)
      throws IOException {
    List<String> expected = comparable(without, output, false);
    assertThat(expected).as(title).hasSizeGreaterThan(Call.ALL.size() / 4);
    assertSame(title, comparable(with, output, true), expected);
  }

  /** The entries of each thread in their order, less what differs between any two runs. */
  private static List<String> comparable(App app, Output output, boolean takeOursOut)
      throws IOException {
    List<Entry> entries = Entry.read(app, output);
    assertThat(entries).as("%s", app.folder()).noneMatch(it -> it.words().get(1).equals("DENY"));
    return entries.stream()
        .sorted(Comparator.comparing(entry -> call(entry).lane()))
        .map(
            entry ->
                call(entry)
                    + "\n"
                    + plain(
                        output.layout() == Layout.TEXT ? entry.text() : entry.json(), takeOursOut))
        .toList();
  }

  private static Object plain(Object value, boolean takeOursOut) {
    if (value instanceof Map<?, ?> members) {
      Map<String, Object> kept = new LinkedHashMap<>();
      members.forEach((name, member) -> kept.put(name.toString(), plain(member, takeOursOut)));
      kept.replaceAll((name, member) -> VOLATILE.matcher(name).matches() ? "" : member);
      if (takeOursOut) {
        kept.keySet().removeIf(name -> name.startsWith("rootcause."));
        // Logback's JsonEncoder lists suppressed exceptions and key-value pairs, if there are any.
        Stream.of("suppressed", "kvpList").forEach(list -> kept.remove(list, List.of()));
      }
      return kept;
    }
    if (value instanceof List<?> items) {
      return items.stream()
          .filter(item -> !takeOursOut || !isBlock(item))
          .map(item -> plain(item, takeOursOut))
          .toList();
    }
    return takeOursOut && value instanceof String text
        ? Entry.BLOCK.matcher(text).replaceFirst("")
        : value;
  }

  private static boolean isBlock(Object item) {
    return item instanceof Map<?, ?> it
        && "dev.rootcause.ReportDetails".equals(it.get("className"));
  }

  private static void hasAdditions(String title, App app, Output output) throws IOException {
    List<Entry> failures =
        Entry.read(app, output).stream()
            .filter(entry -> !entry.words().get(1).equals("DENY"))
            .filter(entry -> call(entry).oddity().behaves() && !call(entry).debug())
            .filter(entry -> call(entry).oddity() != Oddity.NO_EXCEPTION)
            .toList();
    assertThat(failures).as(title).hasSizeGreaterThan(10);
    for (Entry entry : failures) {
      Call call = call(entry);
      if (output.layout().hasFields()) {
        assertThat(entry.fields()).as("%s, %s", title, call).containsKey("rootcause.fingerprint");
      }
      if (output.layout() != Layout.JBOSS_JSON
          && app.way().spans != Spans.NONE
          && call.place() != Call.Place.NO_SPAN) {
        assertThat(entry.stackTrace())
            .as("%s, %s", title, call)
            .containsOnlyOnce(Entry.HEADING)
            .contains(String.join(" ", entry.words().subList(0, 4)) + '"');
      }
    }
  }

  private static Call call(Entry entry) {
    return Call.ALL.get(Integer.parseInt(entry.words().get(2)));
  }

  private record Observed(
      String logger, Call call, String recordingThrew, String threw, Map<String, Integer> counts) {}

  private static List<Observed> observed(App app) throws IOException {
    List<Observed> all = new ArrayList<>();
    for (String line : Files.readAllLines(app.folder().resolve(Workload.CALLS))) {
      String[] parts = line.split("\t", -1);
      Map<String, Integer> counts = new TreeMap<>();
      Pattern.compile("([\\w-]+)=(\\d+)")
          .matcher(parts[4])
          .results()
          .forEach(count -> counts.put(count.group(1), Integer.valueOf(count.group(2))));
      all.add(
          new Observed(
              parts[0], Call.ALL.get(Integer.parseInt(parts[1])), parts[2], parts[3], counts));
    }
    return all;
  }

  private static void sameThrows(
      String title, App with, App without, Function<Observed, String> what) throws IOException {
    Function<Observed, String> line = it -> it.logger() + " " + it.call() + ": " + what.apply(it);
    assertSame(
        title + ", what was thrown",
        observed(with).stream().map(line).toList(),
        observed(without).stream().map(line).toList());
  }

  private static void noMoreCalls(String title, App with, App without) throws IOException {
    List<Observed> ours = observed(with);
    List<Observed> theirs = observed(without);
    assertThat(ours).hasSameSizeAs(theirs).anyMatch(it -> it.call().isDisabled());
    for (int i = 0; i < ours.size(); i++) {
      Observed one = ours.get(i);
      Map<String, Integer> allowed = theirs.get(i).counts();
      if (one.call().isDisabled()) {
        one.counts()
            .forEach(
                (code, count) ->
                    assertThat(count)
                        .as("%s/%s, calls of %s in %s", title, one.logger(), code, one.call())
                        .isLessThanOrEqualTo(allowed.getOrDefault(code, 0)));
      }
    }
  }

  private static void sameSpans(Run with, Run without) {
    assertThat(without.spans())
        .anyMatch(span -> span.getDroppedAttributesCount() > 0)
        .anyMatch(span -> span.getDroppedEventsCount() > 0);
    assertSame("exported spans", comparable(with.spans()), comparable(without.spans()));
  }

  private static List<String> comparable(List<Span> spans) {
    Map<Object, String> names = new HashMap<>();
    spans.forEach(span -> names.put(span.getSpanId(), span.getName()));
    return spans.stream()
        .map(
            span -> {
              Span.Builder rest =
                  span.toBuilder()
                      .clearTraceId()
                      .clearSpanId()
                      .clearParentSpanId()
                      .clearStartTimeUnixNano()
                      .clearEndTimeUnixNano()
                      .clearAttributes();
              rest.getEventsBuilderList().forEach(Span.Event.Builder::clearTimeUnixNano);
              return OtlpReceiver.plain(span.getAttributesList())
                  + " under "
                  + names.get(span.getParentSpanId())
                  + "\n"
                  + rest.build();
            })
        .sorted()
        .toList();
  }

  /** Shows the first difference alone. */
  private static void assertSame(String title, List<String> with, List<String> without) {
    for (int i = 0; i < Math.max(with.size(), without.size()); i++) {
      assertThat(i < with.size() ? with.get(i) : "no more")
          .as(title)
          .isEqualTo(i < without.size() ? without.get(i) : "no more");
    }
  }
}
