package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.model.Evolved.FrontPoint;
import java.util.List;

/**
 * What a model has to say about its formula. The other fields are those of {@code Evolved}.
 *
 * @param shown the formula as a reader is to see it
 */
record Discovery(
    Expression shown,
    List<String> chosen,
    long bred,
    long evaluated,
    List<Double> convergence,
    List<FrontPoint> front) {
  /** Of a formula that was not searched for. */
  static Discovery of(Expression shown) {
    return new Discovery(shown, shown.variables(), 0, 0, List.of(), List.of());
  }
}
