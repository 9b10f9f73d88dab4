package evovol.model;

/** A window that allows no fit, such as a constant one. The run goes on, and counts it. */
public final class FitFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason is a clause for users, such as "the returns are all zero". */
  public FitFailedException(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
