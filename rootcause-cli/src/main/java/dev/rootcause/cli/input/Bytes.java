package dev.rootcause.cli.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time. Each search returns {@code to} if it finds nothing. */
final class Bytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Bytes() {}

  static int indexOf(byte[] bytes, int from, int to, char ascii) {
    return indexOfBelow(bytes, from, to, ascii, 1);
  }

  /** Finds a character before the blank, such as a line break. */
  static int indexOfControl(byte[] bytes, int from, int to) {
    return indexOfBelow(bytes, from, to, 0, ' ');
  }

  /** Finds the first byte that is below the limit once the given bits are flipped. */
  private static int indexOfBelow(byte[] bytes, int from, int to, int flipped, int limit) {
    int i = from;
    for (; i + Long.BYTES <= to; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i) ^ (ONES * flipped);
      long found = (word - ONES * limit) & ~word & HIGH_BITS;
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    while (i < to && ((bytes[i] & 0xff) ^ flipped) >= limit) {
      i++;
    }
    return Math.min(i, to);
  }
}
