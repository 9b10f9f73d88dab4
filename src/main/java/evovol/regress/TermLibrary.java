package evovol.regress;

import static evovol.formula.Expression.call;
import static evovol.formula.Expression.constant;

import evovol.formula.Expression;
import evovol.formula.Op;
import evovol.formula.PowerProduct;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;

/**
 * Small terms that a formula might be missing, with their values: the inputs, functions of one or
 * two of them, and their products and ratios. Where there are too many, the larger are sampled.
 */
final class TermLibrary {
  /** Terms × rows. Screening reads all of it several times for each place in a formula. */
  private static final int MOST_VALUES = 80_000;

  private static final int MOST_COMBINED = 8;

  final List<Expression> terms = new ArrayList<>();

  /** By row and then by term, so that a loop over the terms is vectorised. */
  final double[][] values;

  /**
   * Builds the library.
   *
   * @param favourites the inputs to combine first, if there are too many to combine them all
   */
  TermLibrary(Workspace space, List<String> favourites, Random random) {
    List<String> names = new ArrayList<>(space.data.names());
    Collections.shuffle(names, random);
    names.sort(Comparator.comparing(name -> !favourites.contains(name)));
    int combined =
        names.size() <= MOST_COMBINED
            ? names.size()
            : Math.min(MOST_COMBINED, favourites.size() + 1);
    List<Expression> inputs = names.stream().map(Expression::variable).toList();
    List<Expression> few = inputs.subList(0, combined);

    List<Expression> atoms = new ArrayList<>(few);
    if (space.vocabulary.has(Op.DIVIDE)) {
      few.stream()
          .filter(space.positiveInputs()::contains)
          .forEach(x -> atoms.add(call(Op.DIVIDE, constant(1), x)));
    }
    List<Op> functions = space.vocabulary.functionsOfOneArgument();
    List<Expression> pairs = products(atoms, atoms);
    List<List<Expression>> tiers =
        List.of(
            List.of(constant(1)),
            inputs,
            atoms,
            pairs,
            calls(functions, few),
            products(pairs, atoms),
            calls(List.of(Op.SQUARE), pairs),
            calls(
                functions.stream().filter(op -> op != Op.LN && op != Op.SQRT).toList(),
                joined(few)));

    int most = Math.max(inputs.size() + 1, MOST_VALUES / space.rows());
    List<double[]> columns = new ArrayList<>();
    Set<Map<Expression, Double>> seen = new HashSet<>();
    List<Expression> order = new ArrayList<>();
    tiers.subList(0, 5).forEach(order::addAll);
    int sampled = order.size();
    tiers.subList(5, tiers.size()).forEach(order::addAll);
    Collections.shuffle(order.subList(sampled, order.size()), random);
    for (Expression written : order) {
      PowerProduct product = PowerProduct.of(written);
      if (terms.size() < most && seen.add(product.powers())) {
        Expression term = product.formula();
        double[] column = space.data.evaluate(term);
        if (Double.isFinite(Vectors.squares(column))) {
          terms.add(term);
          columns.add(column);
        }
      }
    }
    values =
        new Array2DRowRealMatrix(columns.toArray(double[][]::new), false).transpose().getData();
    space.spend(30L * space.rows() * terms.size() + 2000L * order.size());
  }

  private static List<Expression> products(List<Expression> left, List<Expression> right) {
    return left.stream().flatMap(a -> right.stream().map(b -> call(Op.MULTIPLY, a, b))).toList();
  }

  private static List<Expression> calls(List<Op> functions, List<Expression> arguments) {
    return functions.stream().flatMap(f -> arguments.stream().map(x -> call(f, x))).toList();
  }

  /** The sum, the difference and the product of each pair. */
  private static List<Expression> joined(List<Expression> inputs) {
    List<Expression> joined = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (Expression other : inputs.subList(0, i)) {
        for (Op op : List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY)) {
          joined.add(call(op, other, inputs.get(i)));
        }
      }
    }
    return joined;
  }
}
