package evovol.execute;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.lang3.ArrayUtils;

/** A chain of 128-bit MurmurHash3 hashes. It guards against accident, not forgery. */
record Fingerprint(long first, long second) {
  static final Fingerprint EMPTY = new Fingerprint(1, 2);

  /** The characters of {@link #text}. */
  static final int LENGTH = 24;

  Fingerprint and(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
    bytes.asLongBuffer().put(values);
    return and(bytes.array());
  }

  Fingerprint and(String text) {
    return and(text.getBytes(StandardCharsets.UTF_8));
  }

  Fingerprint and(Fingerprint other) {
    return and(other.bits());
  }

  private Fingerprint and(byte[] more) {
    long[] hash = MurmurHash3.hash128x64(ArrayUtils.addAll(bits(), more));
    return new Fingerprint(hash[0], hash[1]);
  }

  String text() {
    return Base64.getEncoder().encodeToString(bits());
  }

  private byte[] bits() {
    return ByteBuffer.allocate(2 * Long.BYTES).putLong(first).putLong(second).array();
  }
}
