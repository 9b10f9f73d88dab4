package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.LikeTerms;
import evovol.formula.Op;
import evovol.formula.PowerProduct;

/** Shifts sines and cosines by quarter turns. */
final class Phases {
  private Phases() {}

  /** The wave with the constant in its angle rounded to a multiple of π/2, and so removed. */
  static Expression withoutPhase(Expression wave) {

    Expression angle = constant(0);
    double phase = 0;
    for (PowerProduct term : LikeTerms.split(wave.arguments().get(0))) {
      if (term.powers().isEmpty()) {
        phase += term.coefficient();
      } else {
        angle = call(Op.ADD, angle, term.formula());
      }
    }
    // sin(a + k·π/2) is sin a, cos a, −sin a and −cos a in turn, and cos is a quarter turn ahead.
    int turns = Math.floorMod(Math.round(phase / (Math.PI / 2)) + (wave.calls(Op.COS) ? 1 : 0), 4);
    Expression shifted = call(turns % 2 == 0 ? Op.SIN : Op.COS, angle);
    return turns < 2 ? shifted : call(Op.NEGATE, shifted);
  }
}
