package evovol.regress;

import evovol.formula.ConstantFit;
import evovol.formula.Expression;
import evovol.stats.OrthogonalColumns;
import evovol.stats.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/** The last step of a regression: it tidies the formulas that were found, and chooses one. */
record FinalChoice(Workspace space) {
  private static final int STEPS = 3;
  private static final int FEW_ROWS = 100;

  /** What a node costs on rough data. It was chosen on 48 tables from R's packages. */
  private static final double ROUGH_NODE_COST = 2.5;

  /** The formulas, like the workspace's rows, are in the table's own units. */
  Expression best(List<Expression> found) {
    Pruner pruner = new Pruner(space);
    for (Expression formula : found) {
      space.add(space.vocabulary.simplified(formula));
      pruner.rearrange(pruner.compact(formula, STEPS).formula());
    }
    LinearBaseline baseline = new LinearBaseline(space);
    space.add(baseline.line);
    pruner.rearrange(pruner.prune(space.best().formula()).formula());
    Scored searched = bestByLeverage(0);
    // Where something is explained but no law shows, many weak effects are likelier than a few.
    boolean weakEffects = space.isBounded() && space.rows() >= FEW_ROWS && searched.size() > 1;
    double discount = weakEffects ? space.criterion.nodeCost - ROUGH_NODE_COST : 0;
    ConstantFit fit = space.fit((weakEffects ? bestByLeverage(discount) : searched).formula());
    Expression rounded = ConstantRounding.of(fit, space.data.target());
    searched = space.criterion.score(space.vocabulary.simplified(rounded));
    return (baseline.beats(searched, discount) ? baseline.line : searched).formula();
  }

  /**
   * The best by the criterion, once a fit that rests on a few rows has been marked down for it.
   *
   * @param discount what is taken off the cost of each node
   */
  private Scored bestByLeverage(double discount) {
    if (space.hasExactFit()) {
      return space.best();
    }
    Map<Scored, Double> marks = new LinkedHashMap<>();
    for (Scored member : space.front()) {
      double rmse = rmseByLeverage(space.fit(member.formula()));
      double mark = space.criterion.of(space.criterion.score(member.formula(), rmse));
      marks.put(
          member,
          mark - discount * member.size() + (space.rows() < FEW_ROWS ? costOfDigits(member) : 0));
    }
    return Collections.min(marks.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /**
   * The RMSE with each residual weighted as leaving its row out of the fit would: by (1 − mean
   * leverage)/(1 − its leverage). That is the plain RMSE if all rows have the same say, and more if
   * the formula bends to meet a few.
   */
  private static double rmseByLeverage(ConstantFit fit) {
    double[] residual = fit.residual();
    List<double[]> basis = OrthogonalColumns.of(fit.jacobian()).orthonormal();
    double[] leverages = new double[residual.length];
    basis.forEach(
        direction -> Vectors.addTo(leverages, 1, MathArrays.ebeMultiply(direction, direction)));
    double mean = (double) basis.size() / residual.length;
    double[] leftOut = new double[residual.length];
    Arrays.setAll(leftOut, i -> residual[i] * (1 - mean) / Math.max(1 - leverages[i], 1e-6));
    return Math.max(fit.rmse(), Vectors.rootMeanSquare(leftOut));
  }

  /**
   * The closer a fit, the more digits each constant needs, at a cost of ln(variance/MSE). Schwarz's
   * criterion leaves that out as small beside n, but on a few rows it is what stops interpolation.
   */
  private double costOfDigits(Scored member) {
    double deviation = space.front().get(0).rmse();
    return 2 * Criterion.constants(member.formula()) * StrictMath.log(deviation / member.rmse());
  }
}
