package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.ReportDoor;
import dev.rootcause.internal.door.values.Value;
import dev.rootcause.internal.door.values.ValueRow;
import dev.rootcause.internal.door.values.ValueWriter;
import dev.rootcause.internal.door.values.Variable;
import dev.rootcause.internal.door.values.Variable.Privacy;
import java.util.ArrayList;
import java.util.List;

/** An exception's own fields, less those that are empty or that its message has. */
public final class ExceptionFields {
  private static final int MAX_FIELDS = 24;

  private ExceptionFields() {}

  /** Takes whether a logger prints its message. */
  public static void addTo(List<ValueRow> rows, Throwable exception, boolean isPrinted) {
    ValueCopier copier = new ValueCopier();
    List<Variable> all = new ArrayList<>();
    Exceptions.fieldsOf(exception)
        .forEach(
            (name, value) -> {
              copier.beginVariable(Focus.NONE);
              all.add(copier.member(name, value, new Look(0, Focus.NONE, Reach.ALL)));
            });
    int omitted = 0;
    for (Fields.Read field : copier.fields.read(exception, Reach.ALL)) {
      // An object in the application's own exception, such as an error code, is what it is about.
      boolean opens = field.member().author().isWoven() && !(field.value() instanceof Throwable);
      if (isEmpty(field) || (!opens && field.content() == Fields.Content.OBJECT)) {
        continue;
      }
      if (all.size() < MAX_FIELDS) {
        copier.beginVariable(Focus.NONE);
        copier.fields.add(
            all,
            field.member().name(),
            field,
            exception,
            new Look(opens ? 1 : 0, Focus.NONE, Reach.ALL));
      } else {
        omitted++;
      }
    }
    if (!all.isEmpty()) {
      String message =
          isPrinted ? ReportDoor.messageOf(exception) : Exceptions.messageOf(exception);
      all.removeIf(field -> isIn(message, field));
    }
    if (!all.isEmpty()) {
      rows.add(new ValueRow.Fields(all, omitted));
    }
  }

  /** A zero may be the very status or offset that it is about. */
  private static boolean isEmpty(Fields.Read field) {
    return field.content() == Fields.Content.NOTHING && !(field.value() instanceof Number);
  }

  /** As a whole word, so that a status of 4 does not count as said by "404". */
  private static boolean isIn(String message, Variable field) {
    if (field.privacy() != Privacy.USUAL || field.value() instanceof Value.Group) {
      return false;
    }
    String text =
        field.value() instanceof Value.Text whole ? whole.text() : ValueWriter.of(field.value());
    for (int at = message.indexOf(text);
        at >= 0 && !text.isEmpty();
        at = message.indexOf(text, at + 1)) {
      if (!isInAWord(message, at - 1) && !isInAWord(message, at + text.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInAWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }
}
