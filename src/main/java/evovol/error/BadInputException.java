package evovol.error;

import java.util.List;

/**
 * A fault that the user can mend. The message names the file and line or the key, the value and the
 * remedy; the command line prints it alone and exits with 2.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public static final int MOST_FAULTS = 20;

  public BadInputException(String message) {
    super(message);
  }

  /** Several faults at once, one to a line. */
  public BadInputException(List<String> messages) {
    super(String.join("\n", messages));
  }

  /** Throws the first few different faults at once, if there are any. */
  public static void requireNone(List<String> faults) {
    if (!faults.isEmpty()) {
      throw new BadInputException(faults.stream().distinct().limit(MOST_FAULTS).toList());
    }
  }

  /** Refuses a flag's value that is outside its range. */
  public static void requireRange(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          "%s is %s, but must be from %s to %s.".formatted(flag, value, least, most));
    }
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
