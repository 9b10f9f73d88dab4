package evovol.evolve;

import ec.Fitness;
import ec.util.Parameter;

/** A fitness in which less is better. ECJ's own would take NaN for 0, the best loss there is. */
final class Loss extends Fitness {
  private static final long serialVersionUID = 1L;

  private float value = Float.POSITIVE_INFINITY;

  float value() {
    return value;
  }

  /** Anything that is not finite ranks last. */
  void set(double loss) {
    value = Double.isNaN(loss) ? Float.POSITIVE_INFINITY : (float) loss;
  }

  @Override
  public double fitness() {
    return -value;
  }

  @Override
  public boolean isIdealFitness() {
    return value == 0;
  }

  @Override
  public boolean equivalentTo(Fitness other) {
    return value == ((Loss) other).value;
  }

  @Override
  public boolean betterThan(Fitness other) {
    return value < ((Loss) other).value;
  }

  @Override
  public Parameter defaultBase() {
    return TreeSpecies.BASE.push("loss");
  }
}
