package evovol.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.Objects;

/** Puts a write that the system refused into words, with the remedy that fits its cause. */
public final class WriteFailure {
  private WriteFailure() {}

  /** The message for a failure to write this file or stream. */
  public static String explain(String what, IOException cause) {
    String reason = reason(cause);
    return "Cannot write %s (%s). %s"
        .formatted(what, reason, remedy(reason.toLowerCase(Locale.ROOT)));
  }

  /** The system's own words. The message of a file system's exception is mostly the path. */
  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(reason, "the system gave no reason").strip();
  }

  private static String remedy(String reason) {
    if (reason.matches(".*(space|quota|too large).*")) {
      return "Free some space or choose another place.";
    }
    if (reason.matches(".*(another process|busy).*")) {
      return "Close it in the program that has it open, such as Excel, and try again.";
    }
    if (reason.matches(".*(denied|not permitted|read-only).*")) {
      return "Close it if another program has it open, check the permissions, or choose another place.";
    }
    return reason.contains("too long") ? "Choose a shorter name." : "Choose another place.";
  }
}
