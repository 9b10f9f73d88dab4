package evovol.risk;

import evovol.stats.Tails;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.FastMath;

/** The law of a return over its forecast standard deviation. */
public enum TailLaw {
  NORMAL,
  /** With the degrees of freedom that match the errors' kurtosis. */
  STUDENT,
  /** The errors' own, drawn towards Student's t where few of them lie in the tail. */
  EMPIRICAL;

  /** The tail of the standard normal law. */
  static Tail normal(double probability) {
    double z = -Tails.normalQuantile(probability);
    return new Tail(
        probability, z, FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / probability);
  }

  /** The tail of Student's t, scaled from its variance ν/(ν − 2) to one. */
  static Tail student(double probability, double degrees) {
    double t = -Tails.studentQuantile(probability, degrees);
    double density = new TDistribution(null, degrees).density(t);
    return new Tail(probability, t, density / probability * (degrees + t * t) / (degrees - 1))
        .times(Math.sqrt((degrees - 2) / degrees));
  }
}
