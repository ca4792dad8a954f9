package dev.rootcause.agent.internal.caught;

import dev.rootcause.agent.internal.caught.Sighting.Stage;
import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.internal.door.sources.Caught;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chooses which of this thread's latest exceptions one entry lists. No later entry gets them. */
public final class Selection {
  private static final int LISTED = 3;
  private static final int MAX_OF_THE_ENTRY = 256;

  /** A shorter message is in an entry by chance. */
  private static final int SHORTEST_MESSAGE = 4;

  /** An entry may have only the start of a message. */
  private static final int COMPARED_LENGTH = 60;

  private final Recent recent;
  private final long now = System.currentTimeMillis();
  private final List<Sighting> sightings;
  private final List<?> words;

  /** The exceptions that the entry has so far. */
  private final Set<Throwable> inEntry = Collections.newSetFromMap(new IdentityHashMap<>(8));

  private Selection(Recent recent, List<?> words) {
    this.recent = recent;
    this.sightings = recent.latestFirst(now);
    this.words = words;
  }

  /** Whether an entry of this thread could list any. */
  public static boolean isWorthMaking() {
    Recent recent = Threads.ifAny();
    return recent != null && recent.hasAnyToList(null);
  }

  /**
   * Takes the entry's message and its arguments, which are read only if they are plain text.
   *
   * @param ofLibrary told of each that never came to the application's code
   */
  public static Caught forWarning(
      List<?> words, @Nullable String traceId, Consumer<Throwable> ofLibrary) {
    Recent recent = Threads.ifAny();
    return recent == null ? Caught.NONE : new Selection(recent, words).choose(traceId, ofLibrary);
  }

  public static Caught forLogged(Throwable logged, @Nullable String traceId) {
    Recent recent = Threads.ifAny();
    if (recent == null) {
      return Caught.NONE;
    }
    if (!recent.hasAnyToList(logged)) {
      recent.shown(logged);
      return Caught.NONE;
    }
    Selection selection = new Selection(recent, List.of());
    selection.addWithAllBeneath(logged);
    return selection.choose(traceId != null ? traceId : selection.traceOfEntry(), none -> {});
  }

  private void addWithAllBeneath(Throwable exception) {
    for (Throwable each : Exceptions.chainOf(exception)) {
      if (inEntry.size() < MAX_OF_THE_ENTRY && inEntry.add(each)) {
        List.of(each.getSuppressed()).forEach(this::addWithAllBeneath);
      }
    }
  }

  /** A container logs an exception after its request's span has ended. */
  private @Nullable String traceOfEntry() {
    for (Sighting each : sightings) {
      if (each.traceId != null && inEntry.contains(each.exception)) {
        return each.traceId;
      }
    }
    return null;
  }

  private Caught choose(@Nullable String traceId, Consumer<Throwable> ofLibrary) {
    List<Caught.Chain> chosen = new ArrayList<>();
    List<Sighting> finished = new ArrayList<>();
    Set<@Nullable String> places = new HashSet<>();
    int mentioned = 0;
    int repeats = 0;
    for (Sighting each : sightings) {
      Throwable exception = each.exception;
      if (exception == null || each.stage == Stage.DONE || each.stage == Stage.SET_ASIDE) {
        continue;
      }
      List<Throwable> chain = Exceptions.chainOf(exception);
      if (chain.stream().anyMatch(this::hasBeenInAnEntry)) {
        finished.add(each);
        continue;
      }
      boolean isSameTrace = Objects.equals(each.traceId, traceId);
      boolean isMentioned =
          (isSameTrace || each.traceId == null || traceId == null) && isMentioned(exception);
      if (isMentioned || (isSameTrace && each.stage == Stage.REACHED)) {
        // In a loop over many items, all but the latest at a place are those of other items.
        if (places.add(each.site) || isMentioned || !recent.hasOverflowed()) {
          Caught.Chain one = new Caught.Chain(linksOf(each, chain), now - each.millis);
          chosen.add(isMentioned ? mentioned++ : chosen.size(), one);
        } else {
          repeats++;
        }
        inEntry.addAll(chain);
        if (each.isInALibrary()) {
          ofLibrary.accept(exception);
        }
        finished.add(each);
      }
    }
    finished.forEach(Sighting::listed);
    int listed = Math.min(LISTED, chosen.size());
    return listed == 0
        ? Caught.NONE
        : new Caught(
            List.copyOf(chosen.subList(0, listed)),
            chosen.size() - listed + repeats + recent.takeDropped());
  }

  private boolean hasBeenInAnEntry(Throwable exception) {
    Sighting known = recent.find(exception);
    return inEntry.contains(exception) || (known != null && known.stage == Stage.DONE);
  }

  private boolean isMentioned(Throwable exception) {
    if (words.isEmpty()) {
      return false;
    }
    String message = Exceptions.messageOf(exception).strip().lines().findFirst().orElse("");
    // What toString() gives has the class, and a short message or none.
    String sought =
        message.length() < SHORTEST_MESSAGE
            ? exception.getClass().getName()
            : message.substring(0, Math.min(message.length(), COMPARED_LENGTH));
    for (Object word : words) {
      boolean isText = word instanceof String || word instanceof StringBuilder;
      if (word == exception || (isText && String.valueOf(word).contains(sought))) {
        return true;
      }
    }
    return false;
  }

  private static List<Caught.Link> linksOf(Sighting sighting, List<Throwable> chain) {
    List<Caught.Link> links = new ArrayList<>();
    links.add(new Caught.Link(chain.get(0), placeOf(sighting, chain.get(0))));
    for (Throwable cause : chain.subList(1, chain.size())) {
      StackTraceElement[] stack = Exceptions.stackOf(cause);
      links.add(new Caught.Link(cause, stack.length == 0 ? null : stack[0]));
    }
    return links;
  }

  /** The application's innermost frame, or else its own. */
  private static @Nullable StackTraceElement placeOf(Sighting sighting, Throwable exception) {
    List<StackTraceElement> frames =
        sighting.isStackless && sighting.trail != null
            ? sighting.trail.frames()
            : List.of(Exceptions.stackOf(exception));
    for (StackTraceElement frame : frames) {
      if (sighting.stage == Stage.REACHED && Authorship.of(frame.getClassName()).isApplications()) {
        return frame;
      }
    }
    return frames.isEmpty() ? null : frames.get(0);
  }
}
