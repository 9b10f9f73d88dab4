package evovol.file;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** A file that was read: its name without a path, and the hash of its bytes. */
public record InputFile(String name, String sha256) {
  /** A fresh SHA-256. */
  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
