package evovol.model.garch;

import evovol.feature.Feature;
import evovol.feature.FeatureDefinitions;
import evovol.market.Quantity;
import evovol.market.Role;
import evovol.market.Target;
import evovol.params.Parameters;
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
    if (column.flatMap(Role::named).filter(role -> !isVariance(role)).isPresent()) {
      keys.reject("regressor", "that is no variance. Name a column of daily variances, or iv.");
    }
    return new Regressor(column, positive);
  }

  private static boolean isVariance(Role role) {
    return role == Role.IV
        || role.quantity() == Quantity.VARIANCE
        || role.quantity() == Quantity.VARIANCE_PART;
  }

  Feature in(Target target) {
    String name = column.orElse(target.column());
    String variance =
        name.equals(Role.IV.key())
            ? "iv^2 / " + target.daysPerYear()
            : Feature.of(name).definition();
    return FeatureDefinitions.single(name, positive ? "exp(ln(" + variance + "))" : variance);
  }
}
