package evovol.model.saved;

import evovol.error.BadInputException;
import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Model;
import java.util.List;

/** What a saved file holds, as a model whose fit estimates nothing. */
sealed interface StoredFit extends Model
    permits StoredFormulas, StoredCoefficients, StoredCombination {
  /**
   * The model in a file of this name.
   *
   * @throws BadInputException if its parts do not fit together
   */
  static StoredFit of(SavedModel saved, String file) {
    if (!saved.members().isEmpty()) {
      return new StoredCombination(saved, saved.members().stream().map(m -> of(m, file)).toList());
    }
    return saved.formulas().isEmpty()
        ? StoredCoefficients.of(saved, file)
        : new StoredFormulas(saved, saved.parsed(), file);
  }

  /** The columns that its forecasts are made from. */
  default List<String> columns(History known, Target target) {
    return inputs(known, target).stream()
        .map(Feature::columns)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether a forecast would change if there were more rows before so many. */
  boolean looksBeyond(int rows);
}
