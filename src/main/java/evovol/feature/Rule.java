package evovol.feature;

import evovol.formula.Expression;
import java.util.List;

/** One step in working out an input. A name in it is an earlier step's, or else a column's. */
public sealed interface Rule {
  /** The names that it reads. */
  default List<String> sources() {
    return List.of();
  }

  /** A column as it stands, even if a step has the same name. */
  record Column(String name) implements Rule {}

  record Arithmetic(Expression formula) implements Rule {
    @Override
    public List<String> sources() {
      return formula.variables();
    }
  }

  record Past(Lookback function, String source, int rows) implements Rule {
    @Override
    public List<String> sources() {
      return List.of(source);
    }
  }

  /** The mean of a source, so many rows after the earlier days with today's key. */
  record Usual(String source, String key, int rows, int zeros) implements Rule {
    @Override
    public List<String> sources() {
      return List.of(source, key);
    }
  }

  record Calendar(DatePart part) implements Rule {}
}
