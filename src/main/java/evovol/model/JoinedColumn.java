package evovol.model;

import evovol.market.Target;
import java.util.List;

/** Values from a model's own file, which loading adds to each market as a column, by date. */
public interface JoinedColumn {
  /** The name under which the model finds them in a history. */
  String column();

  /**
   * For each row of a market, the value that was known on it, or NaN.
   *
   * @param days the dates of its rows, as days from 1970
   * @param outcomes the target on each row, only to check the values against
   * @param notes gains what the user should know of the join
   */
  double[] atOrigins(
      long[] days, double[] outcomes, String market, Target target, List<String> notes);
}
