package dev.rootcause.internal.text;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * SHA-256, as FIPS 180-4 defines it. The JDK's would start the security providers, which fixes
 * their settings before the application has made them, and breaks them for good on a full heap.
 */
public final class Sha256 {
  private static final int BLOCK = 64;

  /** The first bits of the fractions of the first primes' square roots, and of their cube roots. */
  private static final int[] START = new int[8];

  private static final int[] ROUNDS = new int[64];

  static {
    for (int prime = 2, found = 0; found < ROUNDS.length; prime++) {
      int divisor = 2;
      while (prime % divisor != 0) {
        divisor++;
      }
      if (divisor == prime && found < START.length) {
        START[found] = (int) (long) (StrictMath.sqrt(prime) * 0x1p32);
      }
      if (divisor == prime) {
        ROUNDS[found++] = (int) (long) (StrictMath.cbrt(prime) * 0x1p32);
      }
    }
  }

  private Sha256() {}

  public static byte[] of(byte[] message) {
    ByteBuffer padded = ByteBuffer.allocate((message.length + 8) / BLOCK * BLOCK + BLOCK);
    padded
        .put(message)
        .put((byte) 0x80)
        .putLong(padded.capacity() - 8, 8L * message.length)
        .rewind();
    int[] state = START.clone();
    while (padded.hasRemaining()) {
      compress(state, padded);
    }
    ByteBuffer digest = ByteBuffer.allocate(4 * state.length);
    for (int word : state) {
      digest.putInt(word);
    }
    return digest.array();
  }

  /** The HMAC of RFC 2104, for a key of at most 64 bytes. */
  public static byte[] keyed(byte[] key, byte[] message) {
    return of(after(key, 0x5c, of(after(key, 0x36, message))));
  }

  private static byte[] after(byte[] key, int pad, byte[] rest) {
    byte[] all = Arrays.copyOf(key, BLOCK + rest.length);
    for (int i = 0; i < BLOCK; i++) {
      all[i] = (byte) (all[i] ^ pad);
    }
    System.arraycopy(rest, 0, all, BLOCK, rest.length);
    return all;
  }

  private static void compress(int[] state, ByteBuffer block) {
    int[] w = new int[ROUNDS.length];
    for (int i = 0; i < w.length; i++) {
      w[i] =
          i < 16
              ? block.getInt()
              : w[i - 16]
                  + (mix(w[i - 15], 7, 18) ^ (w[i - 15] >>> 3))
                  + w[i - 7]
                  + (mix(w[i - 2], 17, 19) ^ (w[i - 2] >>> 10));
    }
    int[] v = state.clone();
    for (int i = 0; i < w.length; i++) {
      int choice = (v[4] & v[5]) ^ (~v[4] & v[6]);
      int majority = (v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]);
      int first =
          v[7] + (mix(v[4], 6, 11) ^ Integer.rotateRight(v[4], 25)) + choice + ROUNDS[i] + w[i];
      int second = (mix(v[0], 2, 13) ^ Integer.rotateRight(v[0], 22)) + majority;
      System.arraycopy(v, 0, v, 1, 7);
      v[4] += first;
      v[0] = first + second;
    }
    for (int i = 0; i < state.length; i++) {
      state[i] += v[i];
    }
  }

  private static int mix(int word, int first, int second) {
    return Integer.rotateRight(word, first) ^ Integer.rotateRight(word, second);
  }
}
