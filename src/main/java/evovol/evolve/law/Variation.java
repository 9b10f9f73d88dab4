package evovol.evolve.law;

import ec.util.MersenneTwisterFast;
import evovol.formula.Expression;
import evovol.formula.Expression.Constant;
import evovol.formula.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The children that one parent can have. Call one method, which gives them with the most promising
 * first.
 */
@SuppressWarnings("ReferenceEquality")
final class Variation {
  /** The draws allowed for each child of a brood, as some are ill typed or too large. */
  private static final int ATTEMPTS = 3;

  /** The chances that a new term goes into the main sum, is a constant, and multiplies its site. */
  private static final double IN_MAIN_SUM = 0.75;

  private static final double CONSTANT = 0.08;
  private static final double FACTOR = 0.15;

  private final LawState search;
  private final LawTypes types;
  private final LawFit fit;
  private final Law parent;
  private final MersenneTwisterFast random;
  private final RandomTerms anywhere;
  private final RandomTerms underMemory;
  private final Set<Long> tried = new HashSet<>();
  private int born;

  Variation(LawState search, LawFit fit, MersenneTwisterFast random) {
    this.search = search;
    this.fit = fit;
    this.random = random;
    types = search.types;
    parent = fit.law();
    anywhere = new RandomTerms(types, parent.nodes, true, random);
    underMemory = new RandomTerms(types, parent.nodes, false, random);
  }

  Stream<Expression> grown() {
    List<Expression> sites = parent.nodes.stream().filter(this::canGrow).toList();
    return brood(
        brood ->
            grow(
                brood,
                sites.isEmpty() || random.nextDouble() < IN_MAIN_SUM
                    ? LawSyntax.mainSum(parent.root)
                    : pick(sites)));
  }

  /**
   * Children with a term added to a level inside one of the law's logs. The log of a variance may
   * first be written as twice that of its root, which a return can be added to.
   */
  Stream<Expression> deepened() {
    List<Expression> logs =
        scaledTerms(parent).stream()
            .filter(term -> term.argument(1).calls(Op.LN) && types.degree(logged(term)) > 0)
            .toList();
    if (logs.isEmpty()) {
      return grown();
    }
    Expression old = pick(logs);
    Expression level = logged(old);
    if (types.degree(level) == 1 || random.nextBoolean()) {
      return grownWithin(level);
    }
    Expression root = Expression.call(Op.SQRT, level);
    Expression term =
        LawSyntax.scaled(2 * LawSyntax.coefficient(old).value(), Expression.call(Op.LN, root));
    Law same = new Law(LawSyntax.replace(parent.root, old, term));
    Expression site = same.nodes.get(same.nodes.indexOf(root));
    return new Variation(search, new LawFit(same, fit.loss()), random).grownWithin(site);
  }

  private static Expression logged(Expression term) {
    return term.argument(1).argument(0);
  }

  private Stream<Expression> grownWithin(Expression part) {
    List<Expression> sites = part.nodes().filter(this::canGrow).toList();
    return brood(
        brood -> grow(brood, sites.isEmpty() || random.nextBoolean() ? part : pick(sites)));
  }

  private void grow(Brood brood, Expression site) {
    if (random.nextDouble() < CONSTANT
        && LawSyntax.summands(site).stream().noneMatch(Constant.class::isInstance)) {
      offer(site, new Constant(1), 0, brood::add);
    } else if (!parent.isArgumentOf(Op.EXP, site) && random.nextDouble() < FACTOR) {
      offer(site, RandomTerms.centred(draws(site).term(0)), 0, brood::multiply);
    } else {
      int degree = types.degree(site);
      offer(site, suited(draws(site).term(degree), site), degree, brood::add);
    }
  }

  Stream<Expression> revised() {
    List<Expression> terms = scaledTerms(parent);
    return terms.isEmpty() ? Stream.empty() : brood(brood -> revise(brood, pick(terms)));
  }

  private void revise(Brood brood, Expression old) {
    offer(old, draws(old).mutant(old.argument(1)), types.degree(old), brood::swap);
  }

  Stream<Expression> pruned() {
    List<Expression> terms =
        parent.nodes.stream()
            .filter(
                node ->
                    (node instanceof Constant || LawSyntax.isScaled(node))
                        && parent.isArgumentOf(Op.ADD, node))
            .toList();
    return terms.isEmpty()
        ? Stream.empty()
        : brood(
            brood -> {
              if (born < terms.size()) {
                brood.drop(terms.get(born++));
              }
            });
  }

  Stream<Expression> crossed(Supplier<Law> donors) {
    List<Expression> own = scaledTerms(parent);
    return brood(brood -> cross(brood, own, scaledTerms(donors.get())));
  }

  private void cross(Brood brood, List<Expression> own, List<Expression> donated) {
    if (donated.isEmpty()) {
      return;
    }
    Expression term = pick(donated).argument(1);
    if (own.isEmpty() || random.nextBoolean()) {
      offer(LawSyntax.mainSum(parent.root), term, 0, brood::add);
    } else {
      Expression old = pick(own);
      offer(old, term, types.degree(old), brood::swap);
    }
  }

  /**
   * Koyck's (1954) transformation. A sum of means with a memory of n is 1/n of the sum of today's
   * values plus 1 − 1/n of its own last value, so some of the law's means can give way to previous.
   */
  Stream<Expression> withFeedback() {
    search.bred++;
    Expression sum = LawSyntax.mainSum(parent.root);
    List<Expression> means = sum.nodes().filter(node -> node.calls(LawSyntax.EMA)).toList();
    if (means.isEmpty()) {
      return Stream.empty();
    }
    Expression last =
        sum == parent.root ? LawSyntax.PREVIOUS : Expression.call(Op.LN, LawSyntax.PREVIOUS);
    return Stream.generate(
            () -> {
              double memory = LawSyntax.second(pick(means));
              List<Expression> terms =
                  new ArrayList<>(List.of(LawSyntax.scaled(1 - 1 / memory, last)));
              LawSyntax.summands(sum)
                  .forEach(term -> terms.add(shrunk(withoutMeans(term, memory), memory)));
              return LawSyntax.replace(parent.root, sum, LawSyntax.sum(terms));
            })
        .limit(means.size());
  }

  /** Takes out each ema whose memory is within a factor of two of this one. */
  private static Expression withoutMeans(Expression node, double memory) {
    boolean alike =
        node.calls(LawSyntax.EMA)
            && LawSyntax.second(node) < 2 * memory
            && 2 * LawSyntax.second(node) > memory;
    return alike ? node.argument(0) : node.mapArguments(part -> withoutMeans(part, memory));
  }

  private static Expression shrunk(Expression term, double divisor) {
    if (term instanceof Constant constant) {
      return new Constant(constant.value() / divisor);
    }
    return LawSyntax.scaled(LawSyntax.factor(term) / divisor, LawSyntax.unscaled(term));
  }

  Stream<Expression> mutants() {
    search.bred++;
    return Stream.generate(() -> anywhere.mutant(parent.root)).limit(search.settings.brood());
  }

  /** Fills a brood by attempts, each of which may add a child to it. */
  private Stream<Expression> brood(Consumer<Brood> attempt) {
    Brood brood =
        new Brood(fit, search.table, search.loss, search.problem.nodePrice(), search.complexity);
    int size = search.settings.brood();
    for (int i = 0; i < ATTEMPTS * size && born < size; i++) {
      attempt.accept(brood);
    }
    search.bred += born;
    return brood.ranked();
  }

  /** Makes a child if the term keeps the rules at the site, and has not been tried there yet. */
  private void offer(
      Expression site, Expression term, int degree, BiConsumer<Expression, Expression> birth) {
    if (types.degree(term) == degree
        && (LawSyntax.hasPast(term) || !parent.isRemembered(site))
        && tried.add(31 * Law.shape(site) + Law.shape(term))
        && UnitChange.isPossible(term)) {
      birth.accept(site, term);
      born++;
    }
  }

  /** A log of something with a unit needs a constant beside it, or else one inside it. */
  private static Expression suited(Expression term, Expression site) {
    return LawSyntax.summands(site).get(0) instanceof Constant ? term : RandomTerms.centred(term);
  }

  /**
   * Not a part of a larger sum, and no constant but a coefficient, which then varies with the term.
   */
  private boolean canGrow(Expression node) {
    if (node == parent.root && types.previous.sign() != Sign.ANY) {
      return false;
    }
    return node instanceof Constant
        ? parent.isArgumentOf(Op.MULTIPLY, node)
        : !parent.isArgumentOf(Op.ADD, node) && types.degree(node) != LawInput.OWN_UNIT;
  }

  private static List<Expression> scaledTerms(Law law) {
    return law.nodes.stream()
        .filter(node -> LawSyntax.isScaled(node) && !law.isArgumentOf(Op.LN, node))
        .toList();
  }

  private RandomTerms draws(Expression site) {
    return parent.isRemembered(site) ? underMemory : anywhere;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
