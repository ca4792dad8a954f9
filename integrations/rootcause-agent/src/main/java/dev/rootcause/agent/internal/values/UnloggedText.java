package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.code.Credentials;
import dev.rootcause.agent.internal.code.ProcessSecrets;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.Callers;
import dev.rootcause.agent.internal.live.Secrecy;
import dev.rootcause.agent.internal.live.StackReader;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable.Privacy;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Decides what text may show of exceptions that no logger was given. Nothing of them has printed
 * before, and a swallowed one has only the frames up to its {@code catch}, which may lack the name
 * that tells a secret.
 */
final class UnloggedText {
  private static final ValueRow MASKED =
      new ValueRow.Missing("masked: it may have been given a secret under another name");

  private final Recordings recordings;
  private final Function<Throwable, List<StackTraceElement>> passedBy;
  private final Set<Throwable> masked = identitySet();

  /**
   * Takes the exceptions, with causes before their wrappers, and what gives a stackless one's
   * frames.
   */
  UnloggedText(
      List<Throwable> exceptions,
      Recordings recordings,
      Function<Throwable, List<StackTraceElement>> passedBy) {
    this.recordings = recordings;
    this.passedBy = passedBy;
    Set<Throwable> judged = identitySet();
    // The outermost has come furthest, so it decides for its causes.
    for (int i = exceptions.size() - 1; i >= 0; i--) {
      if (!judged.contains(exceptions.get(i))) {
        List<Throwable> chain = Exceptions.chainOf(exceptions.get(i));
        judged.addAll(chain);
        if (mayHaveBeenGivenASecret(chain)) {
          masked.addAll(chain);
        }
      }
    }
  }

  private static Set<Throwable> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(4));
  }

  private boolean mayHaveBeenGivenASecret(List<Throwable> chain) {
    if (chain.stream().anyMatch(each -> ProcessSecrets.areIn(Exceptions.messageOf(each)))) {
      return true;
    }
    Recording recording = recordings.of(chain.get(0));
    if (recording == null || !recording.first().hasBegun()) {
      return false;
    }
    Set<String> copied = new HashSet<>();
    for (ValueRow row : recording.first().rows()) {
      row.variables().forEach(each -> copied.add(each.name().replaceFirst("^this\\.", "")));
    }
    return recording.isBeneathASecret
        || Callers.passASecret(chain.get(0), recording.first().latest() + 1, copied);
  }

  /** Masks the exception's rows if need be, and adds its message to them. */
  void complete(List<ValueRow> rows, Throwable exception) {
    boolean isMasked = masked.contains(exception);
    if (isMasked && rows.stream().anyMatch(row -> row.note() == null)) {
      rows.replaceAll(UnloggedText::mask);
      rows.add(MASKED);
    }
    if (Exceptions.chainOf(exception).stream().anyMatch(this::isLikelyAboutASecret)) {
      rows.replaceAll(UnloggedText::maskWhatItsLineUsed);
    }
    // A wrapper may repeat its cause's message.
    boolean isOpen =
        !isMasked
            && Exceptions.chainOf(exception).stream()
                .noneMatch(each -> lacksValues(each) || comesFromCredentials(each));
    // Its own fields often hold what its message is made of.
    rows.replaceAll(row -> !isOpen && row instanceof ValueRow.Fields ? mask(row) : row);
    String message = Exceptions.messageOf(exception);
    if (!message.isEmpty()) {
      rows.add(ValueRow.Message.of(message, isOpen ? Privacy.USUAL : Privacy.UNNAMED));
    }
  }

  private static ValueRow mask(ValueRow row) {
    return row.with(row.variables().stream().map(each -> each.atLeast(Privacy.UNNAMED)).toList());
  }

  private boolean isLikelyAboutASecret(Throwable exception) {
    Recording recording = recordings.of(exception);
    Recording.FromStack read = recording == null ? null : recording.fromStack;
    return read != null && read.secrecy() == Secrecy.LIKELY_SECRET;
  }

  private static ValueRow maskWhatItsLineUsed(ValueRow row) {
    return row.with(
        row.variables().stream()
            .map(each -> each.isUsed() ? each.atLeast(Privacy.UNNAMED) : each)
            .toList());
  }

  /** A message often quotes a variable, and only that one's name can tell that it is a secret. */
  private boolean lacksValues(Throwable exception) {
    Recording recording = recordings.of(exception);
    Recording.FromStack read = recording == null ? null : recording.fromStack;
    if (read != null) {
      return read.secrecy() != Secrecy.USUAL;
    }
    boolean isRoot = Exceptions.causeOf(exception) == null;
    return (isRoot && StackReader.isWorthReading(exception))
        || (recording == null && recordings.losses.hasAny(exception));
  }

  /** Goes by the frames up to the application's first. Those further out are in every request. */
  private boolean comesFromCredentials(Throwable exception) {
    List<StackTraceElement> passed = passedBy.apply(exception);
    boolean handlesThem = false;
    for (StackTraceElement frame :
        passed.isEmpty() ? List.of(Exceptions.stackOf(exception)) : passed) {
      handlesThem |= Credentials.areHandledBy(frame);
      if (Authorship.of(frame.getClassName()).isWoven()) {
        return handlesThem;
      }
    }
    return false;
  }
}
