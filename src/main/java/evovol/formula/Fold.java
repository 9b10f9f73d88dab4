package evovol.formula;

import java.util.List;

/**
 * Makes a value of a formula from the leaves up. The parser makes expressions through one, and each
 * notation makes text as one, so neither depends on how an expression is stored.
 */
interface Fold<T> {
  T constant(double value);

  T variable(String name);

  T call(Op op, List<T> arguments);
}
