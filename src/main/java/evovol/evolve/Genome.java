package evovol.evolve;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;

/** Translates between an expression and its genes in prefix order. */
final class Genome {
  private Genome() {}

  static Expression decode(int[] genes, List<String> inputs) {
    return decode(Arrays.stream(genes).iterator(), inputs);
  }

  private static Expression decode(PrimitiveIterator.OfInt genes, List<String> inputs) {
    int gene = genes.nextInt();
    if (Gene.isConstant(gene)) {
      // The shortest decimal that is this float: 0.1, not 0.10000000149.
      return Expression.constant(
          Double.parseDouble(NumberOutput.toString(Gene.constant(gene), true)));
    }
    return switch (Gene.arity(gene)) {
      case 0 -> Expression.variable(inputs.get(Gene.input(gene)));
      case 1 -> Expression.call(Gene.op(gene), decode(genes, inputs));
      default -> Expression.call(Gene.op(gene), decode(genes, inputs), decode(genes, inputs));
    };
  }

  /** The genes of a seed formula, which must keep the search's limits. */
  static int[] encode(Expression seed, List<String> inputs, SearchSettings settings) {
    if (seed.depth() > settings.maxDepth() || seed.size() > settings.maxSize()) {
      throw new BadInputException(
          "The seed formula "
              + seed.readable()
              + " has depth "
              + seed.depth()
              + " and "
              + seed.size()
              + " nodes, but the search allows depth "
              + settings.maxDepth()
              + " and "
              + settings.maxSize()
              + " nodes. Shorten it, or raise the limits.");
    }
    return seed.nodes().mapToInt(node -> gene(node, inputs)).toArray();
  }

  private static int gene(Expression node, List<String> inputs) {
    if (node instanceof Expression.Constant constant) {
      double value = Math.min(Math.max(constant.value(), -Float.MAX_VALUE), Float.MAX_VALUE);
      return Gene.ofConstant((float) value);
    }
    if (node instanceof Expression.Variable variable) {
      int column = inputs.indexOf(variable.name());
      if (column < 0) {
        throw new BadInputException(
            "A seed formula uses "
                + variable.name()
                + ", which is not an input."
                + Spelling.suggestion(variable.name(), inputs));
      }
      return Gene.ofInput(column);
    }
    Op op = ((Expression.Call) node).op();
    if (op == Op.CLAMP) {
      throw new BadInputException("A seed formula cannot use clamp. Write it with min and max.");
    }
    return Gene.of(op);
  }
}
