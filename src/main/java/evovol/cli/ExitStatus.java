package evovol.cli;

/** How a command ends, other than with 0 for success. */
final class ExitStatus {
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
