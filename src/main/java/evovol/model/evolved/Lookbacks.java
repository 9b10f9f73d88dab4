package evovol.model.evolved;

import evovol.feature.Lookback;
import evovol.formula.Expression;
import evovol.model.Seed;
import evovol.model.features.InputFamily;
import evovol.model.features.MarketInputs;
import evovol.params.Parameters;
import evovol.stats.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Searches the look-backs of inputs. An input x may become its exponential mean ema(x, n), or
 * detrend(x, n), its distance from that mean. Each such form joins the window as an input, whose
 * name is its definition.
 */
final class Lookbacks {
  private static final int LONGEST = 250;

  /** A mean over more rows than this, or a distance from one over fewer, is never a first guess. */
  private static final int SHORT = 12;

  /** The standard deviation of a step in ln n. */
  private static final double DRIFT = 0.7;

  /** The share of first guesses that are distances from a mean. The rest are means. */
  private static final double SHARE_OF_DISTANCES = 0.75;

  /** For each input of a term. */
  private static final int MUTANTS = 2;

  private static final List<Integer> SCANNED =
      List.of(2, 3, 4, 6, 8, 12, 17, 25, 35, 50, 100, LONGEST);

  /** The t-statistic that the best of those needs. By chance, under one column in 1,000 has it. */
  private static final double LEAST_T = 4;

  private record Form(String source, Lookback function, int rows) {
    String definition() {
      return "%s(%s, %s)".formatted(function.symbol(), Expression.variable(source).text(), rows);
    }
  }

  private final PanelWindow window;
  private final boolean wanted;
  private final Map<String, Form> forms = new HashMap<>();

  /** If none are wanted, it finds none. */
  Lookbacks(PanelWindow window, boolean wanted) {
    this.window = window;
    this.wanted = wanted;
  }

  static boolean wanted(Parameters keys) {
    return keys.flag("look-backs", true, "whether to search the look-backs of inputs");
  }

  /** The offered input behind one that may have evolved. */
  String source(String input) {
    Form form = forms.get(input);
    return form == null ? input : form.source();
  }

  /**
   * A user's column is offered only as it stands. For each, this adds the mean that explains most
   * of what a regression leaves, if its t-statistic is large enough.
   *
   * @return whether it added any
   */
  boolean smoothExtras(PanelRegression base) {
    boolean added = false;
    for (String input : window.table.names()) {
      if (wanted && window.features.family(input) == InputFamily.EXTRAS) {
        added |= bestMean(input, base).flatMap(this::offered).isPresent();
      }
    }
    return added;
  }

  private Optional<Form> bestMean(String input, PanelRegression base) {
    double[] pseudoResiduals = base.loss.pseudoResiduals(base.residuals());
    Optional<Form> best = Optional.empty();
    double most = LEAST_T;
    for (int rows : SCANNED) {
      Form form = new Form(input, Lookback.EMA, rows);
      double[] novel = window.trial(form.definition(), input).first(window.size());
      base.removeLinearPart(novel);
      double variance =
          ClusteredVariance.along(window, pseudoResiduals, novel) * Vectors.squares(novel);
      double t = Math.abs(Vectors.dot(novel, pseudoResiduals)) / Math.sqrt(variance);
      if (t > most) {
        best = Optional.of(form);
        most = t;
      }
    }
    return best;
  }

  /** Copies of a term, each with the look-back of one input changed. */
  List<Expression> mutantsOf(Expression term, Seed seed) {
    RandomGenerator random = new MersenneTwister(seed.and("look-backs").value());
    List<Expression> copies = new ArrayList<>();
    for (String input : term.variables()) {
      for (int k = 0; wanted && k < MUTANTS && hasAPast(source(input)); k++) {
        Expression old = Expression.variable(input);
        offered(mutant(input, random))
            .ifPresent(form -> copies.add(term.mapLeaves(x -> x.equals(old) ? form : x)));
      }
    }
    return copies;
  }

  private Form mutant(String input, RandomGenerator random) {
    Form parent = forms.get(input);
    if (parent != null) {
      double rows = parent.rows() * StrictMath.exp(DRIFT * random.nextGaussian());
      return new Form(parent.source(), parent.function(), wholeRows(rows));
    }
    boolean distance = random.nextDouble() < SHARE_OF_DISTANCES;
    double least = distance ? SHORT : 2;
    double most = distance ? LONGEST : SHORT;
    return new Form(
        input,
        distance ? Lookback.DETREND : Lookback.EMA,
        wholeRows(least * StrictMath.pow(most / least, random.nextDouble())));
  }

  /** The data cannot tell 83 rows from 80, so long spans are round numbers. */
  private static int wholeRows(double rows) {
    int step = rows < 20 ? 1 : rows < 50 ? 5 : 10;
    return (int) Math.max(2, Math.min(LONGEST, step * Math.round(rows / step)));
  }

  private Optional<Expression> offered(Form form) {
    String name = form.definition();
    if (!window.table.columns().containsKey(name) && !window.derive(name, form.source())) {
      return Optional.empty();
    }
    forms.put(name, form);
    return Optional.of(Expression.variable(name));
  }

  /**
   * Dates and events speak of the target day alone. A jump is too rare to fit freely, and under
   * another name it would lose its prior slope.
   */
  private boolean hasAPast(String input) {
    return !List.of(InputFamily.CALENDAR, InputFamily.EVENTS)
            .contains(window.features.family(input))
        && !input.endsWith("calendar_effect")
        && !input.equals(MarketInputs.JUMP);
  }
}
