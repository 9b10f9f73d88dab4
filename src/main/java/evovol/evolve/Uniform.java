package evovol.evolve;

import ec.util.MersenneTwisterFast;

/** Uniform whole numbers by multiplication (Lemire, 2019). ECJ's own divide, which is slow. */
final class Uniform {
  private Uniform() {}

  /** A number from 0 to bound − 1. */
  static int below(int bound, MersenneTwisterFast random) {
    return below(bound, random.nextInt());
  }

  /** The same, from 32 random bits. */
  static int below(int bound, int bits) {
    return (int) ((Integer.toUnsignedLong(bits) * bound) >>> Integer.SIZE);
  }
}
