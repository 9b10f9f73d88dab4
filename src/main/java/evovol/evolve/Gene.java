package evovol.evolve;

/**
 * One node of a tree as an {@code int}. A constant is its {@code float} bits. Functions and inputs
 * take the bit patterns of infinity and NaN, which no constant has.
 */
final class Gene {
  private static final int FIRST_INPUT = 0x7f800000;
  private static final int FIRST_UNARY = 0x7fff0000;
  private static final int FIRST_BINARY = FIRST_UNARY + 0x8000;

  private Gene() {}

  static int ofConstant(float value) {
    return Float.floatToRawIntBits(value);
  }

  static int ofInput(int column) {
    return FIRST_INPUT + column;
  }

  /** A function, by its index in the search's {@link Genome}. */
  static int ofFunction(int index, int arity) {
    return (arity == 1 ? FIRST_UNARY : FIRST_BINARY) + index;
  }

  static boolean isConstant(int gene) {
    return gene < FIRST_INPUT;
  }

  static int arity(int gene) {
    return -maskIfFunction(gene) - maskIfBinary(gene);
  }

  /** All ones for a function, else 0. */
  static int maskIfFunction(int gene) {
    return (int) ((FIRST_UNARY - 1L - gene) >> 63);
  }

  /** All ones for a function of two arguments, else 0. */
  static int maskIfBinary(int gene) {
    return (int) ((FIRST_BINARY - 1L - gene) >> 63);
  }

  static float constant(int gene) {
    return Float.intBitsToFloat(gene);
  }

  static int input(int gene) {
    return gene - FIRST_INPUT;
  }

  static int function(int gene) {
    return gene & 0x7fff;
  }
}
