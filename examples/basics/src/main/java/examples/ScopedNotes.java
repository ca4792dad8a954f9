package examples;

import dev.rootcause.Report;
import dev.rootcause.Reports;
import dev.rootcause.ScopedNote;
import java.util.List;

/** A report gets the notes that are open where it is made. */
public final class ScopedNotes {
  private ScopedNotes() {}

  @SuppressWarnings("try") // The compiler expects a resource to be used.
  public static void main(String[] args) {
    List<String> rows = List.of("A-113", "");
    for (int i = 0; i < rows.size(); i++) {
      try (var note = ScopedNote.open("row", i)) {
        check(rows.get(i));
      }
    }
  }

  private static void check(String row) {
    if (row.isEmpty()) {
      Reports.print(new Report("Empty row"));
    }
  }
}
