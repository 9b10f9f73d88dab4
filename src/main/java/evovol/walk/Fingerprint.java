package evovol.walk;

import evovol.model.Seed;
import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * A 128-bit hash of a sequence of values, as two chains of SplitMix64. It guards against accident,
 * not forgery, and costs a daily refit far less than SHA-256 would.
 */
record Fingerprint(long first, long second) {
  static final Fingerprint EMPTY = new Fingerprint(1, 2);

  /** The characters of {@link #text}. */
  static final int LENGTH = 24;

  Fingerprint and(long... values) {
    long a = first;
    long b = second;
    for (long value : values) {
      a = Seed.mix(a ^ value);
      b = Seed.mix(b + Long.rotateLeft(value, Integer.SIZE));
    }
    return new Fingerprint(a, b);
  }

  Fingerprint and(String text) {
    long[] values = new long[text.length() + 1];
    values[0] = text.length();
    for (int i = 0; i < text.length(); i++) {
      values[i + 1] = text.charAt(i);
    }
    return and(values);
  }

  Fingerprint and(Fingerprint other) {
    return and(other.first, other.second);
  }

  String text() {
    byte[] bits = ByteBuffer.allocate(2 * Long.BYTES).putLong(first).putLong(second).array();
    return Base64.getEncoder().encodeToString(bits);
  }
}
