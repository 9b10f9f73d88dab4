package evovol.model;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/**
 * Randomness that depends on names alone, never on order, thread or machine.
 *
 * @param experiment the seed that the user chose
 * @param value this seed: the experiment's, mixed with every name given since
 */
public record Seed(long experiment, long value) {
  public static Seed of(long experiment) {
    return new Seed(experiment, mix(experiment));
  }

  /** The experiment's own seed, for work that several fits share. */
  public Seed root() {
    return of(experiment);
  }

  public Seed and(long number) {
    return new Seed(experiment, mix(value ^ mix(number)));
  }

  public Seed and(String name) {
    Seed seed = and(name.length());
    for (int i = 0; i < name.length(); i++) {
      seed = seed.and(name.charAt(i));
    }
    return seed;
  }

  /** The numbers from 0 up to this one, in a random order. */
  public int[] permutation(int count) {
    int[] order = MathArrays.natural(count);
    MathArrays.shuffle(order, new MersenneTwister(value));
    return order;
  }

  /** The SplitMix64 step of Steele, Lea and Flood (2014). */
  private static long mix(long state) {
    long z = state + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
