package dev.rootcause.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;

/**
 * Gives a log's text as UTF-8, whether it is compressed or in UTF-16. It goes by content, not by
 * name.
 */
public final class LogFile {
  private static final int BUFFER = 1 << 16;
  private static final int PEEKED = 512;

  private LogFile() {}

  /** Tells {@code progress} of each number of bytes that is read from the stream itself. */
  public static InputStream decode(InputStream raw, LongConsumer progress) throws IOException {
    InputStream counted =
        new FilterInputStream(raw) {
          @Override
          public int read(byte[] into, int from, int most) throws IOException {
            int count = super.read(into, from, most);
            progress.accept(Math.max(0, count));
            return count;
          }

          /** Or else gzip would stop at the end of one part, if a pipe had no more just then. */
          @Override
          public int available() {
            return 1;
          }
        };
    PushbackInputStream in = new PushbackInputStream(counted, PEEKED);
    byte[] start = peek(in);
    if (start[0] == 0x1f && start[1] == (byte) 0x8b) {
      // No buffer above it, which would lose what it holds if the file is cut off.
      in = new PushbackInputStream(new GZIPInputStream(in, BUFFER), PEEKED);
      start = peek(in);
    }
    if (start[0] == (byte) 0xef && start[1] == (byte) 0xbb && start[2] == (byte) 0xbf) {
      in.skipNBytes(3);
    }
    boolean marked = (start[0] == -1 && start[1] == -2) || (start[0] == -2 && start[1] == -1);
    boolean little = start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0;
    boolean big = start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0;
    if (marked || little || big) {
      return transcoded(in, little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16);
    }
    NotText.check(start);
    return in;
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] start = new byte[PEEKED];
    in.unread(start, 0, in.readNBytes(start, 0, PEEKED));
    return start;
  }

  private static InputStream transcoded(InputStream in, Charset charset) {
    Reader text = new InputStreamReader(in, charset);
    return new InputStream() {
      private final char[] chars = new char[BUFFER + 1];
      private ByteBuffer ready = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int from, int most) throws IOException {
        if (!ready.hasRemaining()) {
          int count = text.read(chars, 0, BUFFER);
          if (count < 0) {
            return -1;
          }
          count +=
              Character.isHighSurrogate(chars[count - 1])
                  ? Math.max(0, text.read(chars, count, 1))
                  : 0;
          ready = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
        }
        int count = Math.min(most, ready.remaining());
        ready.get(into, from, count);
        return count;
      }
    };
  }
}
