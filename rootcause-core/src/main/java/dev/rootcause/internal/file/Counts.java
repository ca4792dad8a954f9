package dev.rootcause.internal.file;

import dev.rootcause.internal.config.Config;
import dev.rootcause.internal.config.Limits;
import dev.rootcause.internal.render.JsonRenderer;
import dev.rootcause.internal.text.Json;
import dev.rootcause.internal.tree.Node;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each fingerprint its share of lines, and counts the failures that get none. */
final class Counts {
  private static final int MAX_FINGERPRINTS = 16_384;

  private final LongSupplier millis;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Map<String, Share> places = new HashMap<>();

  /** Those whose fingerprint there was no time or no room for: unlogged ones, then logged ones. */
  private final List<Tally> unknown =
      List.of(new Tally(null, false, "", "", null), new Tally(null, true, "", "", null));

  private static final class Tally {
    final @Nullable String fingerprint;
    final boolean isLogged;
    final String type;
    final String rootType;
    final @Nullable StackTraceElement place;
    final Share share = new Share();
    long count;
    Instant first = Instant.MAX;
    Instant last = Instant.MIN;

    Tally(
        @Nullable String fingerprint,
        boolean isLogged,
        String type,
        String rootType,
        @Nullable StackTraceElement place) {
      this.fingerprint = fingerprint;
      this.isLogged = isLogged;
      this.type = type;
      this.rootType = rootType;
      this.place = place;
    }

    void add(long more, Instant since, Instant until) {
      count += more;
      first = since.isBefore(first) ? since : first;
      last = until.isAfter(last) ? until : last;
    }
  }

  /** A line that counts, and what to count again if it cannot be written. */
  private record Taken(Tally tally, long count, Instant first, Instant last) {}

  Counts(LongSupplier millis) {
    this.millis = millis;
  }

  /** Whether this failure is to have a line. If not, the caller counts it. */
  synchronized boolean admits(Line line) {
    Tally tally = tallyOf(line);
    long now = millis.getAsLong();
    boolean isFirst = tally.share.isUnused();
    if (!tally.share.take(now)) {
      return false;
    }
    // One place that swallows exceptions has many callers, and so many fingerprints.
    return tally.isLogged
        || tally.place == null
        || places.computeIfAbsent(tally.rootType + tally.place, any -> new Share()).take(now)
        || isFirst;
  }

  /** Counts failures like the line's, from its time until another. */
  synchronized void add(Line line, long count, Instant until) {
    tallyOf(line).add(count, line.time(), until);
  }

  synchronized void addUnknown(long count, Instant time) {
    unknown.get(0).add(count, time, time);
  }

  private Tally tallyOf(Line line) {
    String fingerprint = line.failure().fingerprint();
    String key = line.isLogged() ? fingerprint : fingerprint + " unlogged";
    Tally tally = tallies.get(key);
    if (tally == null && tallies.size() >= MAX_FINGERPRINTS) {
      return unknown.get(line.isLogged() ? 1 : 0);
    }
    if (tally == null) {
      Node top = line.failure().top();
      tally =
          new Tally(
              fingerprint, line.isLogged(), top.type(), top.root().type(), placeOf(top.root()));
      tallies.put(key, tally);
    }
    return tally;
  }

  private static @Nullable StackTraceElement placeOf(Node root) {
    return Stream.concat(root.frames().stream(), root.passedFrames.stream())
        .filter(Config.current().frameFilter()::shows)
        .findFirst()
        .orElse(null);
  }

  /** Hands a line for each count to the writer, which says whether it has written it. */
  void writeTo(Predicate<String> writer) {
    boolean works = true;
    for (Taken each : take()) {
      works = works && writer.test(json(each));
      if (!works) {
        synchronized (this) {
          each.tally.add(each.count, each.first, each.last);
        }
      }
    }
  }

  synchronized boolean isEmpty() {
    return Stream.concat(unknown.stream(), tallies.values().stream())
        .allMatch(tally -> tally.count == 0);
  }

  private synchronized List<Taken> take() {
    boolean isFull = tallies.size() >= MAX_FINGERPRINTS;
    long now = millis.getAsLong();
    tallies.values().removeIf(tally -> tally.count == 0 && (isFull || tally.share.hasLapsed(now)));
    places.values().removeIf(share -> isFull || share.hasLapsed(now));
    List<Taken> all = new ArrayList<>();
    for (Tally tally : Stream.concat(unknown.stream(), tallies.values().stream()).toList()) {
      if (tally.count > 0) {
        all.add(new Taken(tally, tally.count, tally.first, tally.last));
        tally.count = 0;
        tally.first = Instant.MAX;
        tally.last = Instant.MIN;
      }
    }
    return all;
  }

  private static String json(Taken taken) {
    Tally tally = taken.tally;
    StringBuilder out = new StringBuilder("{");
    Json.member(out, "formatVersion", JsonRenderer.FORMAT_VERSION);
    Json.member(out, "logged", tally.isLogged);
    Json.member(out, "time", taken.last);
    Json.member(out, "since", taken.first);
    Json.member(out, "count", taken.count);
    if (tally.fingerprint == null) {
      Json.member(out, "error", null);
    } else {
      Json.member(out, "fingerprint", tally.fingerprint);
      Json.member(out, "truncated", true);
      Limits limits = Config.current().limits();
      Object root = JsonRenderer.bare(tally.rootType, tally.place, List.of(), limits);
      boolean isWrapped = !tally.type.equals(tally.rootType);
      Json.member(
          out,
          "error",
          isWrapped ? JsonRenderer.bare(tally.type, null, List.of(root), limits) : root);
    }
    return out.append('}').toString();
  }
}
