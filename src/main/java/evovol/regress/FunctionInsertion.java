package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.PowerProduct;
import evovol.formula.Tape;
import evovol.stats.NormalEquations;
import evovol.stats.OrthogonalColumns;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/**
 * Puts a function round part of a term. A search tends to find f(u) first as its tangent, a
 * multiple of u, and the residual then curves with u. So each subset u of a term's factors is
 * screened for that curve, and the most curved become a + b·f(d + c·u), for each function f.
 */
final class FunctionInsertion {
  private static final int MOST_FACTORS = 5;
  private static final int PARTS_TRIED = 2;

  /**
   * The term at an insertion point is rest · part^power, and a curve in the part would remove so
   * many squares.
   */
  private record Curvature(
      InsertionPoint point, Expression rest, Expression part, int power, double gain) {}

  private FunctionInsertion() {}

  /** Formulas that start near the fit's own values, for the caller to fit. */
  static List<Expression> of(ConstantFit fit, Workspace space) {
    OrthogonalColumns span = OrthogonalColumns.of(fit.jacobian());
    double[] residual = fit.residual().clone();
    span.sweep(residual);
    Tape settled = new Tape(fit.formula(), space.data::column, space.rows());
    List<Curvature> curvatures = new ArrayList<>();
    for (InsertionPoint point : InsertionPoint.all(fit, space)) {
      Expression term = settled.node(point.node());
      List<Expression> bases = List.copyOf(PowerProduct.of(term).powers().keySet());
      int subsets = point.multiplies() ? 1 << Math.min(bases.size(), MOST_FACTORS) : 0;
      for (int subset = 1; subset < subsets; subset++) {
        PowerProduct rest = PowerProduct.of(term);
        Map<Expression, Double> part = new LinkedHashMap<>();
        for (int j = 0; j < Math.min(bases.size(), MOST_FACTORS); j++) {
          if ((subset >> j & 1) == 1) {
            part.put(bases.get(j), rest.powers().get(bases.get(j)));
            rest = rest.without(bases.get(j));
          }
        }
        int power = part.values().stream().allMatch(own -> own % 2 == 0) ? 2 : 1;
        part.replaceAll((base, own) -> own / power);
        Expression u = new PowerProduct(1, part).formula();
        double gain = gain(point.sensitivity(), space.data.evaluate(u), span, residual);
        space.spend(space.rows() * (20L + 4L * u.size() + 2L * fit.constants().length));
        if (gain > 0) {
          curvatures.add(new Curvature(point, rest.formula(), u, power, gain));
        }
      }
    }
    curvatures.sort(Comparator.comparingDouble(found -> -found.gain()));
    List<Expression> inserted = new ArrayList<>();
    for (Curvature found : curvatures.subList(0, Math.min(PARTS_TRIED, curvatures.size()))) {
      for (Expression curve : curves(found.part(), space)) {
        Expression factor = found.power() == 2 ? call(Op.SQUARE, curve) : curve;
        Expression term = call(Op.MULTIPLY, found.rest(), factor);
        inserted.add(NormalForm.replaced(settled.node(0), found.point().node(), old -> term));
      }
    }
    return inserted;
  }

  /** The squares that the term times u and the term times u² would remove, to first order. */
  private static double gain(double[] term, double[] u, OrthogonalColumns span, double[] residual) {
    double[] first = MathArrays.ebeMultiply(term, u);
    double[] second = MathArrays.ebeMultiply(first, u);
    span.sweep(first);
    span.sweep(second);
    double[][] columns = {first, second};
    return NormalEquations.of(columns).explained(NormalEquations.products(columns, residual));
  }

  /** Each is a + b·f(…), with a and b such that it is as near to u as it can be. */
  private static List<Expression> curves(Expression u, Workspace space) {
    double[] values = space.data.evaluate(u);
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    List<Expression> curves = new ArrayList<>();
    if (!Double.isFinite(1 / largest)) {
      return curves;
    }
    List<Expression> shapes = new ArrayList<>();
    for (double slope : new double[] {0.9 / largest, -0.9 / largest}) {
      Expression scaled = call(Op.MULTIPLY, constant(slope), u);
      for (Op function : space.vocabulary.functionsOfOneArgument()) {
        shapes.add(call(function, function == Op.EXP ? scaled : call(Op.ADD, constant(1), scaled)));
      }
      if (slope > 0 && space.vocabulary.has(Op.EXP) && space.vocabulary.has(Op.DIVIDE)) {
        shapes.add(call(Op.POWER, call(Op.ADD, constant(1), call(Op.EXP, scaled)), constant(-1)));
      }
    }
    for (Expression shape : shapes) {
      double[] line =
          NormalEquations.regress(
              MathArrays.ebeMultiply(values, space.scale),
              space.scale,
              MathArrays.ebeMultiply(space.data.evaluate(shape), space.scale));
      if (Double.isFinite(Vectors.squares(line))) {
        PowerProduct term = PowerProduct.of(shape).withCoefficient(line[1]);
        curves.add(call(Op.ADD, constant(line[0]), term.formula(true)));
      }
    }
    return curves;
  }
}
