package evovol.evolve.regress;

import evovol.evolve.TrainingSet;
import evovol.formula.Expression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The best formula of each size on some rows, and the rule that chooses among them. */
final class Front {
  /** An error below this share of the target's size is rounding, and counts as no error. */
  private static final double ROUNDING = 1e-9;

  /** 2·ln 12: the search had about twelve choices for each node. */
  private static final double LEAST_NODE_COST = 5;

  /** A formula with its RMSE, which is never below the rounding. */
  record Scored(Expression formula, int size, double rmse) {}

  private final TrainingSet data;
  private final double floor;
  private final Map<Integer, Scored> bySize = new TreeMap<>();

  Front(TrainingSet data) {
    this.data = data;
    floor = Math.max(ROUNDING * data.rmse(new double[data.rows()]), Double.MIN_NORMAL);
  }

  Scored score(Expression formula) {
    double rmse = data.rmse(data.evaluate(formula));
    return new Scored(
        formula,
        formula.size(),
        Double.isNaN(rmse) ? Double.POSITIVE_INFINITY : Math.max(rmse, floor));
  }

  void add(Scored point) {
    if (Double.isFinite(point.rmse())) {
      bySize.merge(point.size(), point, (old, young) -> young.rmse() < old.rmse() ? young : old);
    }
  }

  /** Smallest first, each with less error than the one before. */
  List<Scored> points() {
    List<Scored> points = new ArrayList<>();
    for (Scored point : bySize.values()) {
      if (points.isEmpty() || point.rmse() < points.get(points.size() - 1).rmse()) {
        points.add(point);
      }
    }
    return points;
  }

  Scored best() {
    return points().stream().min(Comparator.comparingDouble(this::criterion)).orElseThrow();
  }

  boolean hasExactFit() {
    return !bySize.isEmpty() && best().rmse() == floor;
  }

  /**
   * Schwarz's criterion with each node as a parameter, n·ln(MSE) + nodes·ln(n), and Hurvich and
   * Tsai's term for k constants on few rows, 2k(k + 1)/(n − k − 1).
   */
  double criterion(Scored point) {
    int n = data.rows();
    long k = point.formula().nodes().filter(Expression.Constant.class::isInstance).count();
    return 2.0 * n * StrictMath.log(point.rmse())
        + point.size() * Math.max(StrictMath.log(n), LEAST_NODE_COST)
        + 2.0 * k * (k + 1) / Math.max(n - k - 1.0, 0);
  }
}
