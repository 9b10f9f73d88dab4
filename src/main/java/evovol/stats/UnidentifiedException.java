package evovol.stats;

/** The data do not determine a regression's coefficients. The message names the cause. */
public final class UnidentifiedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnidentifiedException(String message) {
    super(message);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
