package dev.rootcause.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Map;

/** Says what a file is instead of text, and what to do about it. */
public final class NotText extends IOException {
  private static final long serialVersionUID = 1;

  private static final Map<String, String> BY_START =
      Map.of(
          "\u00fd7zXZ", "is compressed with xz. Pipe it in: xz -dc FILE",
          "PK\u0003\u0004", "is a zip archive. Pipe it in: unzip -p FILE",
          "BZh91AY", "is compressed with bzip2. Pipe it in: bzip2 -dc FILE",
          "(\u00b5/\u00fd", "is compressed with zstd. Pipe it in: zstd -dc FILE",
          "LPKSHHRH", "is a binary journal. Pipe it in: journalctl --file FILE");

  private NotText(String message) {
    super(message);
  }

  /** Takes the first bytes of a file that is not in UTF-16. */
  static void check(byte[] start) throws NotText {
    String text = new String(start, ISO_8859_1);
    for (Map.Entry<String, String> kind : BY_START.entrySet()) {
      if (text.startsWith(kind.getKey())) {
        throw new NotText(kind.getValue() + " | java -jar rootcause-cli.jar -");
      }
    }
    // Zeros prove nothing: a log that was rotated while it was open begins with them.
    long controls =
        text.chars().filter(c -> c > 0 && c < ' ' && "\b\t\n\r\u001b".indexOf(c) < 0).count();
    if (controls > 8 + start.length / 20) {
      throw new NotText("is neither text nor gzip.");
    }
  }
}
