package evovol.evolve;

import com.fasterxml.jackson.core.io.NumberOutput;
import evovol.error.BadInputException;
import evovol.error.Spelling;
import evovol.formula.Expression;
import evovol.formula.Op;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.Stream;

/**
 * What the genes of one search stand for: its inputs and its functions, each by its index. It
 * translates between an expression and its genes in prefix order.
 */
final class Genome {
  private final List<String> inputs;
  final SearchSettings.Trees settings;

  /** The built-in functions, then any custom ones that the search draws or its seeds call. */
  private final Op[] functions;

  Genome(List<String> inputs, SearchSettings.Trees settings) {
    this.inputs = inputs;
    this.settings = settings;
    Stream<Op> seeded =
        settings.seeds().stream()
            .flatMap(Expression::nodes)
            .flatMap(node -> node instanceof Expression.Call c ? Stream.of(c.op()) : Stream.of());
    functions =
        Stream.concat(Stream.concat(Op.builtIn().stream(), settings.functions().stream()), seeded)
            .distinct()
            .toArray(Op[]::new);
  }

  int inputs() {
    return inputs.size();
  }

  Op function(int gene) {
    return functions[Gene.function(gene)];
  }

  int gene(Op function) {
    return Gene.ofFunction(Arrays.asList(functions).indexOf(function), function.arity());
  }

  Expression decode(int[] genes) {
    return decode(Arrays.stream(genes).iterator());
  }

  private Expression decode(PrimitiveIterator.OfInt genes) {
    int gene = genes.nextInt();
    if (Gene.isConstant(gene)) {
      // The shortest decimal that is this float: 0.1, not 0.10000000149.
      return Expression.constant(
          Double.parseDouble(NumberOutput.toString(Gene.constant(gene), true)));
    }
    return switch (Gene.arity(gene)) {
      case 0 -> Expression.variable(inputs.get(Gene.input(gene)));
      case 1 -> Expression.call(function(gene), decode(genes));
      default -> Expression.call(function(gene), decode(genes), decode(genes));
    };
  }

  /** The genes of a formula, which must keep the search's limits. */
  int[] encode(Expression seed) {
    if (!settings.fits(seed)) {
      throw new BadInputException(
          "The seed formula %s has depth %s and %s nodes, but the search allows depth %s and %s nodes. Shorten it, or raise the limits."
              .formatted(
                  seed.readable(),
                  seed.depth(),
                  seed.size(),
                  settings.maxDepth(),
                  settings.maxSize()));
    }
    return seed.nodes().mapToInt(this::geneOfNode).toArray();
  }

  private int geneOfNode(Expression node) {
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
    return gene(op);
  }
}
