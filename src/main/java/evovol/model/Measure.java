package evovol.model;

import evovol.market.Target;
import evovol.params.Parameters;
import java.util.List;
import java.util.Optional;

/**
 * The column of variances that a model is fitted on. Its forecast of that column stands as the
 * forecast of the target.
 *
 * @param column empty for the target's own
 */
public record Measure(Optional<String> column) {
  public static Measure read(Parameters keys) {
    return new Measure(
        keys.text("measure", "the column to fit on, such as bv; by default the target's"));
  }

  /** The target with this column in place of its own. */
  public Target in(Target target) {
    return column.map(target::withColumn).orElse(target);
  }

  public List<String> needs() {
    return column.stream().toList();
  }
}
