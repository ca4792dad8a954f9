package dev.rootcause.agent.internal.values;

import dev.rootcause.agent.internal.code.Authorship;
import dev.rootcause.agent.internal.code.Credentials;
import dev.rootcause.agent.internal.copies.Exceptions;
import dev.rootcause.agent.internal.live.StackReader;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * The message of an exception that no logger was given. It often quotes a variable, and only that
 * variable's name can tell that it is a secret. So where the variables are not known, it is masked.
 */
final class Messages {
  private Messages() {}

  /** Takes what gives a stackless exception's frames. */
  static void addTo(
      List<ValueRow> rows,
      Throwable exception,
      Recordings recordings,
      Function<Throwable, List<StackTraceElement>> passedBy) {
    String message = Exceptions.messageOf(exception);
    if (message.isEmpty()) {
      return;
    }
    // A wrapper may repeat its cause's message.
    boolean isMasked =
        Exceptions.chainOf(exception).stream()
            .anyMatch(
                each ->
                    lacksValues(each, recordings)
                        || comesFromCredentials(each, passedBy.apply(each)));
    rows.add(
        ValueRow.Message.of(message, isMasked ? Variable.Privacy.UNNAMED : Variable.Privacy.USUAL));
  }

  private static boolean lacksValues(Throwable exception, Recordings recordings) {
    Recording recording = recordings.of(exception);
    Recording.FromStack read = recording == null ? null : recording.fromStack;
    if (read != null) {
      return read.withholdsText();
    }
    boolean isRoot = Exceptions.causeOf(exception) == null;
    return (isRoot && StackReader.isWorthReading(exception))
        || (recording == null && recordings.losses.hasAny(exception));
  }

  /** Goes by the frames up to the application's first. Those further out are in every request. */
  private static boolean comesFromCredentials(Throwable exception, List<StackTraceElement> passed) {
    List<StackTraceElement> frames =
        passed.isEmpty() ? List.of(Exceptions.stackOf(exception)) : passed;
    boolean handlesThem = false;
    for (StackTraceElement frame : frames) {
      handlesThem |= Credentials.areHandledBy(frame);
      if (Authorship.of(frame.getClassName()).isWoven()) {
        return handlesThem;
      }
    }
    return false;
  }
}
