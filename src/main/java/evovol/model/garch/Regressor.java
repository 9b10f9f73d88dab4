package evovol.model.garch;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.market.History;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.FitFailedException;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;

/**
 * x(t), the daily variance that drives a variance equation.
 *
 * @param column empty for the one that the model is scaled to
 * @param positive whether a zero is a gap, as it is to an equation in logs
 */
record Regressor(Optional<String> column, boolean positive) {
  static Regressor read(Parameters keys, boolean positive) {
    Optional<String> column =
        keys.text("regressor", "the column of variances, or iv, that drives it; else the target's");
    Optional<Role> role = column.flatMap(Role::named);
    if (role.filter(
            r ->
                r != Role.IV
                    && r.quantity() != Quantity.VARIANCE
                    && r.quantity() != Quantity.VARIANCE_PART)
        .isPresent()) {
      keys.reject("regressor", "that is no variance. Name a column of daily variances, or iv.");
    }
    return new Regressor(column, positive);
  }

  Feature in(Target target) {
    String name = column.orElse(target.column());
    String variance =
        name.equals(Role.IV.key())
            ? "iv^2 / " + target.daysPerYear()
            : Feature.of(name).definition();
    return FeatureDefinitions.single(name, positive ? "exp(ln(" + variance + "))" : variance);
  }

  boolean hasStopped(History known, Target target) {
    return Double.isNaN(known.series(in(target)).last());
  }

  void requireRecent(History training, Target target) {
    if (hasStopped(training, target)) {
      throw new FitFailedException("the last six rows have no " + in(target).name());
    }
  }

  List<String> needs() {
    return column.stream().toList();
  }
}
