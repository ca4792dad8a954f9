package dev.rootcause.internal.door.sources;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What an output needs to know of a failure. Core reads no more than that, and tells the sources.
 *
 * @param usesUp whether this is the moment at which a reused exception is done with: its logging
 *     call, or the making of a report that keeps the answers
 */
public record Request(Collection<Part> parts, boolean usesUp) {
  /** One thing that can be asked for. */
  public enum Part {
    MESSAGES,
    FRAMES,
    /** Span traces, and the other attachments that are sections. */
    SPANS,
    ATTACHMENTS,
    /** What an exception prints of itself beyond its message. */
    REMARKS,
    /** The variables that the agent has recorded. */
    VALUES,
    /** The spans and steps around this thread. */
    SURROUNDINGS,
    FINGERPRINT,
    /** It is for a log entry, which is counted and may outlive the exceptions. */
    ENTRY,
    /** Sections as data. Only an entry has their lines too. */
    DATA,
    /** No logger was given the exception, so its messages count as values. */
    UNLOGGED,
    /** The attachments themselves, in place of their text. */
    OBJECTS
  }

  public static final Request LINE = new Request(List.of(Part.MESSAGES), false);

  /** It shows no data, so a source may tell it what it would tell no other. */
  public static final Request NAME =
      new Request(List.of(Part.FRAMES, Part.SPANS, Part.SURROUNDINGS, Part.FINGERPRINT), false);

  /** Attachments, down to the next reports that have spans. */
  public static final Request CARRIER = LINE.with(Part.SPANS, Part.ATTACHMENTS);

  public static final Request WRAPPING = CARRIER.usingUp();
  public static final Request TREE = CARRIER.with(Part.FRAMES, Part.REMARKS, Part.VALUES);
  public static final Request VIEW = TREE.with(Part.OBJECTS);
  public static final Request JSON = TREE.with(Part.DATA, Part.FINGERPRINT);

  /** For a thread whose own spans and reports say nothing of the entry. */
  public static final Request ENTRY_ELSEWHERE = TREE.with(Part.FINGERPRINT, Part.ENTRY);

  /** Just before the logging call, or after it but inside the same span. */
  public static final Request ENTRY_NEARBY = ENTRY_ELSEWHERE.with(Part.SURROUNDINGS);

  public static final Request LOGGING_CALL = ENTRY_NEARBY.usingUp();

  public Request {
    parts = Collections.unmodifiableSet(EnumSet.copyOf(parts));
  }

  public boolean has(Part part) {
    return parts.contains(part);
  }

  public Request with(Part... more) {
    Set<Part> all = EnumSet.copyOf(parts);
    Collections.addAll(all, more);
    return new Request(all, usesUp);
  }

  public Request without(Part part) {
    Set<Part> rest = EnumSet.copyOf(parts);
    rest.remove(part);
    return new Request(rest, usesUp);
  }

  private Request usingUp() {
    return new Request(parts, true);
  }
}
