package evovol.model.saved;

import evovol.feature.Feature;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.Model;
import java.util.List;

/** A saved model other than a combination. Its fit estimates nothing. */
interface StoredFit extends Model {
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
