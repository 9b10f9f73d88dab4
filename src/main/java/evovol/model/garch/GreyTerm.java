package evovol.model.garch;

/** How the grey forecast ê(t) of a day's error enters that day's variance. */
enum GreyTerm {
  NONE,
  /** As one more term, with the coefficient δ. */
  ADDED,
  /** In place of the lagged error e(t − 1). */
  REPLACING;

  /** The shock that the news term of day t ≥ 1 responds to. */
  double shock(Trajectory path, int t) {
    return this == REPLACING ? path.expectedError[t] : path.error[t - 1];
  }

  void addDerivativeByShock(Trajectory path, int t, double derivative) {
    if (this == REPLACING) {
      path.byExpectedError[t] += derivative;
    } else {
      path.byError[t - 1] += derivative;
    }
  }
}
