package evovol.model.evolved;

import evovol.formula.Expression;
import evovol.stats.NormalEquations;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Terms from which to build a short sum, with their cross-products in each market. Those give the
 * fit of any subset without another pass over the rows. In that fit each market has an intercept of
 * its own, and slopes that are shrunk towards shared ones.
 */
final class TermPool {
  /** Keeps nearly equal terms from getting large slopes of opposite signs. */
  private static final double LEAST_PENALTY = 2;

  private final int[] starts;
  private final RowWeights weights;
  private final double ownPenalty;
  private final double[] response;
  private final List<Expression> terms = new ArrayList<>();
  private final List<Double> prices = new ArrayList<>();
  private final List<Double> deviations = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  /** By term and market: Σx² and Σx·y. */
  private final List<double[]> squares = new ArrayList<>();

  private final List<double[]> responseProducts = new ArrayList<>();

  /** By market and other term, for each term that has been in some subset. */
  private final Map<Integer, double[][]> products = new HashMap<>();

  /**
   * An empty pool.
   *
   * @param starts the first row of each market, and last the count of rows
   * @param ownPenalty on the distance of a market's slope from the shared one, for a unit variance
   */
  TermPool(int[] starts, double[] response, RowWeights weights, double ownPenalty) {
    this.starts = starts;
    this.weights = weights;
    this.ownPenalty = ownPenalty;
    this.response = centred(response);
  }

  int size() {
    return terms.size();
  }

  Expression term(int index) {
    return terms.get(index);
  }

  /** The sum of squares that a term must explain to be worth its place. */
  double price(int index) {
    return prices.get(index);
  }

  /** −1 if the term is not in the pool. */
  int indexOf(Expression term) {
    return terms.indexOf(term);
  }

  /** Adds a term, if it varies. */
  void add(Expression term, double[] values, double price) {
    double[] column = centred(values);
    double deviation = Vectors.rootMeanSquare(column);
    if (!(deviation > 0 && Double.isFinite(deviation))) {
      return;
    }
    MathArrays.scaleInPlace(1 / deviation, column);
    double[] square = new double[markets()];
    double[] withResponse = new double[markets()];
    for (int m = 0; m < markets(); m++) {
      double[] both = products(new double[][] {column, response}, column, m);
      square[m] = both[0];
      withResponse[m] = both[1];
    }
    terms.add(term);
    prices.add(price);
    deviations.add(deviation);
    columns.add(column);
    squares.add(square);
    responseProducts.add(withResponse);
  }

  /** The penalised sum of squares that a subset explains. */
  double explained(List<Integer> subset) {
    return fit(subset).explained();
  }

  /**
   * For each term, about how much more a subset would explain with it. The subset's own slopes are
   * taken to be free in each market, which needs no further system of equations.
   */
  double[] gains(List<Integer> subset) {
    double[] own = new double[size()];
    double[] sharedProduct = new double[size()];
    double[] sharedSquares = new double[size()];
    boolean[] isNew = new boolean[size()];
    List<double[][]> rows = subset.stream().map(this::productsOf).toList();
    double[] withSubset = new double[subset.size()];
    for (int m = 0; m < markets(); m++) {
      NormalEquations equations = new NormalEquations(gram(subset, m), LEAST_PENALTY);
      double[] explained = equations.whitened(responseProducts(subset, m));
      for (int j = 0; j < size(); j++) {
        for (int k = 0; k < withSubset.length; k++) {
          withSubset[k] = rows.get(k)[m][j];
        }
        double[] known = equations.whitened(withSubset);
        double left = squares.get(j)[m] - Vectors.squares(known) + LEAST_PENALTY;
        // If the term is a rewritten member of the subset, just the two penalties are left.
        isNew[j] |= left > 2 * LEAST_PENALTY;
        double product = responseProducts.get(j)[m] - Vectors.dot(known, explained);
        double weight = ownPenalty / (left + ownPenalty);
        own[j] += product * product / (left + ownPenalty);
        sharedProduct[j] += weight * product;
        sharedSquares[j] += weight * left;
      }
    }
    Arrays.setAll(
        own, j -> isNew[j] ? own[j] + sharedProduct[j] * sharedProduct[j] / sharedSquares[j] : 0);
    return own;
  }

  /** What a subset leaves of the response, with one of its members put back if that is not −1. */
  double[] residuals(List<Integer> subset, int putBack) {
    double[][] slopes = fit(subset).slopes();
    double[] residuals = response.clone();
    for (int k = 0; k < subset.size(); k++) {
      double[] column = columns.get(subset.get(k));
      for (int m = 0; k != putBack && m < markets(); m++) {
        for (int row = starts[m]; row < starts[m + 1]; row++) {
          residuals[row] -= slopes[m][k] * column[row];
        }
      }
    }
    return weights.unwhitened(residuals);
  }

  /** A subset's terms with their slopes, and no intercept: first the shared, then each market's. */
  List<Sum> sums(List<Integer> subset) {
    SubsetFit fit = fit(subset);
    return Stream.concat(Stream.of(fit.shared()), Arrays.stream(fit.slopes()))
        .map(slopes -> sum(subset, slopes))
        .toList();
  }

  private Sum sum(List<Integer> subset, double[] slopes) {
    Map<Expression, Double> scaled = new LinkedHashMap<>();
    for (int k = 0; k < slopes.length; k++) {
      scaled.put(term(subset.get(k)), slopes[k] / deviations.get(subset.get(k)));
    }
    return new Sum(0, scaled);
  }

  private record SubsetFit(double[] shared, double[][] slopes, double explained) {}

  /**
   * With H = (X'X + λ)⁻¹ for each market, the shared slopes b solve Σ λH·X'X·b = Σ λH·X'y, and a
   * market's are H·(X'y + λb).
   */
  private SubsetFit fit(List<Integer> subset) {
    int count = subset.size();
    List<NormalEquations> own = new ArrayList<>();
    double[][] gram = new double[count][count];
    double[] right = new double[count];
    for (int m = 0; m < markets(); m++) {
      double[][] local = gram(subset, m);
      own.add(new NormalEquations(local, ownPenalty));
      Vectors.addTo(right, ownPenalty, own.get(m).solve(responseProducts(subset, m)));
      for (int k = 0; k < count; k++) {
        Vectors.addTo(gram[k], ownPenalty, own.get(m).solve(local[k]));
      }
    }
    double[] shared = new NormalEquations(gram, LEAST_PENALTY * markets()).solve(right);
    double[][] slopes = new double[markets()][];
    double explained = 0;
    for (int m = 0; m < markets(); m++) {
      double[] drawn = responseProducts(subset, m);
      Vectors.addTo(drawn, ownPenalty, shared);
      slopes[m] = own.get(m).solve(drawn);
      explained += Vectors.dot(slopes[m], responseProducts(subset, m));
    }
    return new SubsetFit(shared, slopes, explained);
  }

  /** The last member's own row of products is not needed, so a mere trial costs no pass. */
  private double[][] gram(List<Integer> subset, int market) {
    double[][] gram = new double[subset.size()][subset.size()];
    for (int k = 0; k < gram.length; k++) {
      gram[k][k] = squares.get(subset.get(k))[market];
      for (int j = k + 1; j < gram.length; j++) {
        gram[k][j] = productsOf(subset.get(k))[market][subset.get(j)];
        gram[j][k] = gram[k][j];
      }
    }
    return gram;
  }

  private double[] responseProducts(List<Integer> subset, int market) {
    double[] own = new double[subset.size()];
    Arrays.setAll(own, k -> responseProducts.get(subset.get(k))[market]);
    return own;
  }

  private double[][] productsOf(int term) {
    double[][] row = products.computeIfAbsent(term, unused -> new double[markets()][0]);
    int known = row[0].length;
    if (known < size()) {
      double[][] others = columns.subList(known, size()).toArray(double[][]::new);
      for (int m = 0; m < markets(); m++) {
        row[m] = MathArrays.concatenate(row[m], products(others, columns.get(term), m));
      }
    }
    return row;
  }

  private double[] products(double[][] others, double[] column, int market) {
    return Vectors.addDots(
        new double[others.length], others, column, starts[market], starts[market + 1]);
  }

  private int markets() {
    return starts.length - 1;
  }

  /** Less each market's mean, rounded to {@link SearchPrecision}, and whitened. */
  private double[] centred(double[] values) {
    double[] centred = new double[values.length];
    for (int m = 0; m < markets(); m++) {
      double mean = weights.mean(values, starts[m], starts[m + 1]);
      for (int row = starts[m]; row < starts[m + 1]; row++) {
        centred[row] = values[row] - mean;
      }
    }
    return weights.whitened(SearchPrecision.rounded(centred));
  }
}
