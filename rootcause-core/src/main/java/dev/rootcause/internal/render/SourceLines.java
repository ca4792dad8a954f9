package dev.rootcause.internal.render;

import dev.rootcause.internal.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the source line of a frame, for one rendering. A file that cannot be read has no lines. */
final class SourceLines {
  private static final long MAX_FILE_BYTES = 2 << 20;
  private static final int MAX_LINE_LENGTH = 200;

  private final List<Path> roots;
  private final Map<String, List<String>> files = new HashMap<>();

  SourceLines(List<Path> roots) {
    this.roots = roots;
  }

  @Nullable String lineOf(StackTraceElement frame) {
    if (frame.getFileName() == null || frame.getLineNumber() < 1) {
      return null;
    }
    String className = frame.getClassName();
    String folder = className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/');
    List<String> lines = files.computeIfAbsent(folder + frame.getFileName(), this::read);
    if (frame.getLineNumber() > lines.size()) {
      return null;
    }
    return Text.escape(Text.cut(lines.get(frame.getLineNumber() - 1).strip(), MAX_LINE_LENGTH));
  }

  private List<String> read(String name) {
    for (Path root : roots) {
      try {
        Path base = root.toAbsolutePath().normalize();
        Path file = base.resolve(name).normalize();
        // Frames can be forged, and reading a pipe would block.
        if (file.startsWith(base)
            && Files.isRegularFile(file)
            && Files.size(file) <= MAX_FILE_BYTES) {
          return decode(Files.readAllBytes(file)).lines().toList();
        }
      } catch (IOException | RuntimeException e) {
        // Another root may have it.
      }
    }
    return List.of();
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark == 0xfeff || mark == 0xfffe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    String platform = System.getProperty("native.encoding", "UTF-8");
    for (String name : List.of("UTF-8", Charset.defaultCharset().name(), platform)) {
      try {
        return Charset.forName(name)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes))
            .toString()
            .replace("\ufeff", "");
      } catch (CharacterCodingException | IllegalArgumentException e) {
        // The next may fit.
      }
    }
    // The code page is unknown: keep the ASCII, and mark the rest as unreadable.
    return new String(bytes, StandardCharsets.US_ASCII);
  }
}
