package examples;

import dev.rootcause.ScopedNote;
import dev.rootcause.diagnostics.CrashReporter;
import java.nio.file.Path;
import java.util.List;

/** Dies of a plain exception, whose crash report says which row it was reading. */
public final class Crash {
  private Crash() {}

  public static void main(String[] args) {
    CrashReporter.builder()
        .directory(Path.of("target/crashes"))
        .application("shop", "1.4.2")
        .install();
    List<String> rows = List.of("1", "2", "three");
    for (int i = 0; i < rows.size(); i++) {
      String row = rows.get(i);
      int items = ScopedNote.with("row", i, () -> Integer.parseInt(row));
      System.out.println(items + " items");
    }
  }
}
