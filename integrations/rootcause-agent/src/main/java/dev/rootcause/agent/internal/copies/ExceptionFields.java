package dev.rootcause.agent.internal.copies;

import dev.rootcause.internal.door.ReportDoor;
import dev.rootcause.internal.door.sources.Copy;
import dev.rootcause.internal.door.sources.ValueRow;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** An exception's own fields, less those that are empty or that its message has. */
public final class ExceptionFields {
  private static final int MAX_FIELDS = 24;
  private static final Set<String> EMPTY = Set.of("null", "[]", "false", "");

  private ExceptionFields() {}

  public static void addTo(List<ValueRow> rows, Throwable exception) {
    List<Object> all = new ArrayList<>();
    JdkValues.addFields(all, exception);
    ValueCopier copier = new ValueCopier();
    for (Map.Entry<String, Field> field : Classes.fieldsOf(exception).entrySet()) {
      Object value = Classes.read(field.getValue(), exception);
      // An exception's own object of the application's, such as an error code, is what it is about.
      boolean opens =
          !(value instanceof Throwable) && Classes.isWoven(field.getValue().getDeclaringClass());
      if (all.size() >= 2 * MAX_FIELDS) {
        Collections.addAll(all, "...", Copy.Word.summary("more fields"));
        break;
      } else if (value != null && (opens || ValueCopier.isPlain(value))) {
        copier.addField(
            all, field.getKey(), field.getValue(), exception, opens ? 1 : 0, Focus.NONE, null);
      }
    }
    List<Object> news = new ArrayList<>();
    String message = all.isEmpty() ? "" : ReportDoor.messageOf(exception);
    for (int i = 0; i < all.size(); i += 2) {
      Object value = all.get(i + 1);
      String text =
          value instanceof Copy.Word word
              ? word.text()
              : value instanceof Copy ? null : value.toString();
      if (text == null || !(EMPTY.contains(text) || repeats(message, text))) {
        Collections.addAll(news, all.get(i), value);
      }
    }
    if (!news.isEmpty()) {
      rows.add(new ValueRow.Fields(news.toArray()));
    }
  }

  /** As a whole word, so that a status of 4 does not count as said by "404". */
  private static boolean repeats(String message, String text) {
    return Pattern.compile("(?<!\\p{Alnum})" + Pattern.quote(text) + "(?!\\p{Alnum})")
        .matcher(message)
        .find();
  }
}
