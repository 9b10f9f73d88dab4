package evovol.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded trees over every function, for property tests. */
final class RandomFormulas {
  static final List<String> NAMES = List.of("x", "exp", "bid \"ask\" \\ <b>", "成交量");
  private static final double[] CONSTANTS = {0, 1, -1, 2, 0.5, -3.25, 0.1, 3};

  private RandomFormulas() {}

  static Expression next(Random random, int depth) {
    if (depth == 1 || random.nextInt(8) == 0) {
      return random.nextInt(3) == 0
          ? Expression.constant(CONSTANTS[random.nextInt(CONSTANTS.length)])
          : Expression.variable(NAMES.get(random.nextInt(NAMES.size())));
    }
    Op op = Op.builtIn().get(random.nextInt(random.nextBoolean() ? 4 : Op.builtIn().size()));
    List<Expression> arguments = new ArrayList<>();
    while (arguments.size() < op.arity()) {
      arguments.add(next(random, depth - 1));
    }
    return new Expression.Call(op, arguments);
  }

  static double valueAt(Expression formula, double[] row) {
    return formula.evaluate(name -> row[NAMES.indexOf(name)]);
  }
}
