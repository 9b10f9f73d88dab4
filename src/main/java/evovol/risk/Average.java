package evovol.risk;

import java.util.List;
import java.util.stream.Stream;

/** The exponentially weighted mean of the values so far. Those that are not finite are ignored. */
public final class Average {
  /** A mean differs clearly from a prior once it is the root of this in standard errors away. */
  private static final double EVIDENCE = 3;

  private final double decay;
  private double sum;
  private double weight;

  /** Each older value weighs this much of the next; with 1 they all weigh the same. */
  public Average(double decay) {
    this(decay, 0, 0);
  }

  /** One that starts as if it had seen a value so many times. */
  Average(double decay, double prior, double times) {
    this.decay = decay;
    sum = prior * times;
    weight = times;
  }

  /** So many in which all values weigh the same. */
  static List<Average> plain(int count) {
    return Stream.generate(() -> new Average(1)).limit(count).toList();
  }

  /** Adds a value, and gives the mean with it. */
  public double add(double value) {
    if (Double.isFinite(value)) {
      sum = decay * sum + value;
      weight = decay * weight + 1;
    }
    return mean();
  }

  /** It is 0 until there is a value. */
  public double mean() {
    return weight > 0 ? sum / weight : 0;
  }

  /**
   * The mean, drawn to a prior by the positive-part rule of James and Stein. It is the prior itself
   * unless the values clearly differ from that.
   *
   * @param variance of one value
   */
  double shrunkTo(double prior, double variance) {
    double difference = mean() - prior;
    double noise = EVIDENCE * Math.max(0, variance) / weight;
    return difference * difference > noise ? mean() - noise / difference : prior;
  }

  /** How many values it amounts to. */
  double weight() {
    return weight;
  }
}
