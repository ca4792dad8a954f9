package loggers;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import shop.Requests.Failure;

/**
 * The entry for one of the {@link shop.Requests}, whatever the way in and the logger. A new kind of
 * fact goes into {@link #block}, {@link #tree} and {@link #fields}, and into {@link #mask} if it
 * differs between runs. A line that starts with {@code ?} is there only if there are spans, and one
 * with {@code +} only if there are steps.
 */
record Expected(Failure failure, int order, int seen, Spans spans, boolean steps) {
  static final String FOLDED = "stack folded: a repeat within a minute";

  enum Spans {
    NONE,
    THROW_SITE,
    LOGGING_CALL
  }

  static String mask(String text, String traceId) {
    return (traceId.equals("none") ? text : text.replace(traceId, "<trace>"))
        .replaceAll("\\.java:\\d+", ".java")
        .replaceAll("<?\\d+ ms", "<n> ms");
  }

  String block() {
    String lines =
        switch (failure) {
          case THROWN, LOGGED, SHARED ->
              """
              ?trace trace_id=<trace>
              failure <identity>
              ?spans where it was <where>:
              ?span <span>
              +steps before it, latest first:
              +step <step>
              """;
          case REPORT ->
              """
              ?trace trace_id=<trace>
              failure <identity>
              value attempt: 2
              value apiKey: [redacted]
              ?spans:
              ?span <span>
              +steps before it, latest first:
              +step <step>
              """;
          case PEELED ->
              """
              ?trace trace_id=<trace>
              failure <identity>
              report Cannot reserve
              value warehouse: Leeds
              ?spans:
              ?span <span>
              +steps before it, latest first:
              +step <step>
              """;
        };
    return Entry.HEADING + ("\n" + fill(lines)).replace("\n", "\n\t\tat ");
  }

  String foldedBlock() {
    return block() + "\n\t\tat " + FOLDED;
  }

  /** All that is left of the stack trace. */
  String folded() {
    String text =
        switch (failure) {
          case THROWN ->
              "java.lang.IllegalStateException: declined\nCaused by: java.io.IOException: timed out\n%s";
          case LOGGED -> "java.io.IOException: no receipt\n%s";
          case SHARED -> "java.lang.IllegalStateException: sold out\n%s";
          case REPORT -> "dev.rootcause.Report: Card declined\n%s";
          case PEELED -> "java.io.IOException: no stock count\n%s";
        };
    return text.formatted(foldedBlock());
  }

  String tree() {
    String top =
        switch (failure) {
          case THROWN ->
              """
               ● java.lang.IllegalStateException: declined
               ├ at shop.Requests.charge(Requests.java)
               ├ <identity>
               │
               ● java.io.IOException: timed out
              ? ├ trace_id=<trace>
              ? ├ Tracing spans where it was <where>
              ? │ │ <span>
              ? │ ╰─
              + ├ Steps before it, latest first
              + │ │ <step>
              + │ ╰─
               ╰ Stack trace
                 │ at shop.Requests.charge(Requests.java)
              """;
          case LOGGED ->
              """
               ● java.io.IOException: no receipt
               ├ <identity>
              ? ├ trace_id=<trace>
              ? ├ Tracing spans where it was <where>
              ? │ │ <span>
              ? │ ╰─
              + ├ Steps before it, latest first
              + │ │ <step>
              + │ ╰─
               ╰ Stack trace
              """;
          case SHARED ->
              """
               ● java.lang.IllegalStateException: sold out
               ├ <identity>
              ? ├ trace_id=<trace>
              ? ├ Tracing spans where it was <where>
              ? │ │ <span>
              ? │ ╰─
              + ├ Steps before it, latest first
              + │ │ <step>
              + │ ╰─
               ╰ Stack trace
                 │ at shop.Requests$Shared.<clinit>(Requests.java)
                 │ at shop.Requests.charge(Requests.java)
              """;
          case REPORT ->
              """
               ● Card declined
               ├ at shop.Requests$Library.declined(Requests.java)
               ├ <identity>
              ? ├ trace_id=<trace>
               ├ attempt: 2
               ├ apiKey: [redacted]
              ? ├ Tracing spans
              ? │ │ <span>
              ? │ ╰─
              + ├ Steps before it, latest first
              + │ │ <step>
              + │ ╰─
               ╰ Stack trace
                 │ at shop.Requests$Library.declined(Requests.java)
                 │ at shop.Requests.charge(Requests.java)
              """;
          case PEELED ->
              """
               ● Cannot reserve
               ├ at shop.Requests$Library.above(Requests.java)
               ├ <identity>
              ? ├ trace_id=<trace>
               ├ warehouse: Leeds
              ? ├ Tracing spans
              ? │ │ <span>
              ? │ ╰─
              + ├ Steps before it, latest first
              + │ │ <step>
              + │ ╰─
               │
               ● java.io.IOException: no stock count
               ╰ Stack trace
                 │ at shop.Requests.charge(Requests.java)
              """;
        };
    String outerFrames =
        """
           │ at shop.Requests.serve(Requests.java)
           │ at shop.Requests.lambda$run$0(Requests.java)
           │ at shop.Threads.lambda$together$0(Threads.java)
           │ … 1 frame hidden (ROOTCAUSE_BACKTRACE=full shows them)
           ╰─
        """;
    return fill(top + outerFrames).strip();
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new TreeMap<>();
    fields.put("rootcause.fingerprint", fingerprint());
    fields.put("rootcause.seen", seen);
    if (failure == Failure.REPORT) {
      fields.put("rootcause.attachment.attempt", 2);
      fields.put("rootcause.attachment.apiKey", "[redacted]");
    }
    if (failure == Failure.PEELED) {
      fields.put("rootcause.attachment.warehouse", "Leeds");
    }
    if (spans != Spans.NONE) {
      fields.put("rootcause.trace_id", "<trace>");
      fields.put("rootcause.span_id", "<span>");
      fields.put("rootcause.trace_exported", false);
      fields.put("rootcause.spans", chain().stream().map(it -> it.split("\\{", 2)[0]).toList());
      fields.put("rootcause.span.order", order);
      fields.put("rootcause.span.user_email", "[redacted]");
    }
    if (steps) {
      fields.put("rootcause.steps", List.of(step()));
    }
    if (spans == Spans.THROW_SITE) {
      fields.put("rootcause.span.sku", "A-" + order);
    }
    return fields;
  }

  /** These change if a method on the failure's stack is renamed. */
  private String fingerprint() {
    return switch (failure) {
      case THROWN -> "0f7f8212dbf2da3a";
      case LOGGED -> "55874adff5c0b0ff";
      case SHARED -> "0264c7a1d1bc3f56";
      case REPORT -> "35d6cf6f3e35a507";
      case PEELED -> "f29d784382b67b7e";
    };
  }

  private String step() {
    return "login{order=" + order + " user.email=\"[redacted]\"} 2 times, <n> ms";
  }

  private List<String> chain() {
    String request = "request{order=" + order + " user.email=\"[redacted]\"}";
    return spans == Spans.THROW_SITE
        ? List.of("charge{sku=\"A-" + order + "\"}", request)
        : List.of(request);
  }

  /** A line with {@code <span>} is repeated for each span. */
  private String fill(String template) {
    return template
        .replace("<identity>", "fingerprint=" + fingerprint() + " seen=" + seen)
        .replace("<step>", step())
        .replace("<where>", spans == Spans.THROW_SITE ? "thrown" : "logged")
        .lines()
        .filter(line -> spans != Spans.NONE || !line.startsWith("?"))
        .filter(line -> steps || !line.startsWith("+"))
        .map(line -> line.replaceFirst("^[?+]", ""))
        .flatMap(line -> chain().stream().map(span -> line.replace("<span>", span)).distinct())
        .collect(Collectors.joining("\n"));
  }
}
