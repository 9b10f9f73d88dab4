package evovol.formula.kernel;

/** The constants that both sets of kernels share. The polynomials are minimax fits. */
final class KernelConstants {
  /** Adding 1.5·2²³ rounds to a whole number, and leaves that number in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  static final int ROUNDER_BITS = 0x4b400000;
  static final int ONE_BITS = 0x3f800000;
  static final int SIGN_BIT = 0x80000000;
  static final int MANTISSA_BITS = 23;

  /** Multiplying by 2²⁴ makes any subnormal number normal. */
  static final float LIFT = 0x1p24f;

  // ln 2 in two parts; the first has so few bits that its multiples are exact.
  static final float LN2_HIGH = 0x1.63p-1f;
  static final float LN2_LOW = -0.00021219444f;
  static final float LOG2_E = 1.442695f;

  // exp is 0 below the first and infinite above the second.
  static final float EXP_LOWEST = -104.5f;
  static final float EXP_HIGHEST = 89;

  // exp r = 1 + r + r²·(E0 + E1·r + …), for |r| ≤ ½ ln 2.
  static final float E0 = 0.5f;
  static final float E1 = 0.16666518f;
  static final float E2 = 0.041666202f;
  static final float E3 = 0.00836897f;
  static final float E4 = 0.001395063f;

  // ln m = s·(2 + L0·s² + L1·s⁴ + L2·s⁶), for s = (m − 1)/(m + 1) and √½ ≤ m < √2.
  static final int ROOT_HALF_BITS = 0x3f3504f3;
  static final float L0 = 0.66666776f;
  static final float L1 = 0.39977443f;
  static final float L2 = 0.29874596f;

  // π in four parts; multiples of the first three are exact up to the largest angle.
  static final float PI0 = 0x1.92p1f;
  static final float PI1 = 0x1.fb4p-11f;
  static final float PI2 = 0x1.444p-23f;
  static final float PI3 = 0x1.68c234p-38f;
  static final float INVERSE_PI = 0.31830987f;

  // sin r = r + r³·(S0 + S1·r² + …), for |r| ≤ π/2.
  static final float S0 = -0.1666666f;
  static final float S1 = 0.008333086f;
  static final float S2 = -0.00019810945f;
  static final float S3 = 2.608531e-6f;

  // A third of a float's bits, plus a bias, is its cube root to 4%.
  static final int THIRD_OF_2_16 = 21_845;
  static final int CBRT_BIAS = 0x2a514000;
  static final float THIRD = 1f / 3;
  static final float CBRT_OF_INVERSE_LIFT = 0x1p-8f;

  // Φ(−a) = exp(−a²/2)·t·(N0 + N1·t + …), for t = 1/(1 + a/4) and a ≥ 0.
  static final float N0 = 0.09965026f;
  static final float N1 = 0.10110221f;
  static final float N2 = 0.08472455f;
  static final float N3 = 0.1095695f;
  static final float N4 = 0.016524386f;
  static final float N5 = 0.0698085f;
  static final float N6 = 0.049006637f;
  static final float N7 = -0.030386271f;

  private KernelConstants() {}
}
