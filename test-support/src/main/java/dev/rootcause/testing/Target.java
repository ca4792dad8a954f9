package dev.rootcause.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source file whose comments say which values its failures show. A comment with {@code >} has the
 * values of the next line of code, and one with {@code >>} has a whole row.
 */
public record Target(Path source) {
  private static final Pattern EXPECTED = Pattern.compile("\\s*// (>>?) (?:(\\d+) times: )?(.*)");
  private static final Pattern GOES_ON = Pattern.compile("\\s*// ([^>].*)");

  /** The rows, each with its line's number in place of a frame of this file. */
  public List<String> expected() throws IOException {
    List<String> lines = Files.readAllLines(source);
    List<String> expected = new ArrayList<>();
    String rest = "";
    for (int i = lines.size() - 1, code = 0; i >= 0; i--) {
      Matcher comment = EXPECTED.matcher(lines.get(i));
      Matcher wrapped = GOES_ON.matcher(lines.get(i));
      if (comment.matches()) {
        int times = comment.group(2) == null ? 1 : Integer.parseInt(comment.group(2));
        String place = comment.group(1).equals(">") ? code + ": " : "";
        expected.addAll(Collections.nCopies(times, place + comment.group(3) + rest));
        rest = "";
      } else if (wrapped.matches()) {
        // The formatter breaks a long comment.
        rest = " " + wrapped.group(1) + rest;
      } else {
        code = i + 1;
        rest = "";
      }
    }
    return expected;
  }

  /** A printed row in that form. */
  public String shortened(String row) {
    return row.replaceFirst("^in \\S+\\(" + source.getFileName() + ":(\\d+)\\)", "$1");
  }
}
