package evovol.formula.kernel;

/**
 * Functions of one {@code float}, from plain arithmetic alone. {@link VectorKernels} takes the same
 * steps in each lane. The polynomials are minimax fits.
 */
public final class FloatMath {
  /** Adding 1.5·2²³ rounds to a whole number, and leaves that number in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  /** Beyond this, an angle is rounding noise, and its sine and cosine are NaN. */
  public static final float LARGEST_ANGLE = 10_000;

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

  private FloatMath() {}

  /** x = n·ln 2 + r. The factor 2ⁿ comes in two halves, so that it may be beyond a float. */
  static float exp(float x) {
    float v = x < EXP_LOWEST ? EXP_LOWEST : x > EXP_HIGHEST ? EXP_HIGHEST : x;
    float rounded = v * LOG2_E + ROUNDER;
    float k = rounded - ROUNDER;
    float r = v - k * LN2_HIGH - k * LN2_LOW;
    float z = r * r;
    float p = ((z * E4 + (r * E3 + E2)) * z + (r * E1 + E0)) * z + r + 1;
    int n = Float.floatToRawIntBits(rounded) - ROUNDER_BITS;
    int half = n >> 1;
    return p
        * Float.intBitsToFloat((half << MANTISSA_BITS) + ONE_BITS)
        * Float.intBitsToFloat(((n - half) << MANTISSA_BITS) + ONE_BITS);
  }

  /** x = 2ᵉ·m. */
  static float ln(float x) {
    if (!(x > 0 && x < Float.POSITIVE_INFINITY)) {
      return x == 0 ? Float.NEGATIVE_INFINITY : x < 0 ? Float.NaN : x;
    }
    boolean tiny = x < Float.MIN_NORMAL;
    int bits = Float.floatToRawIntBits(tiny ? x * LIFT : x);
    int exponent = (bits - ROOT_HALF_BITS) >> MANTISSA_BITS;
    float m = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
    float e = (float) (tiny ? exponent - 24 : exponent);
    float s = (m - 1) / (m + 1);
    float z = s * s;
    return ((z * L2 + L1) * z + L0) * (z * s) + e * LN2_LOW + (s + s) + e * LN2_HIGH;
  }

  /** Three of Newton's steps, y ← y + (a/y² − y)/3. */
  static float cbrt(float x) {
    if (x == 0 || Float.isInfinite(x)) {
      return x;
    }
    boolean tiny = Math.abs(x) < Float.MIN_NORMAL;
    float a = tiny ? x * LIFT : x;
    int bits = Float.floatToRawIntBits(a);
    int third = ((bits & ~SIGN_BIT) >> 16) * THIRD_OF_2_16 + CBRT_BIAS;
    float y = Float.intBitsToFloat(third | (bits & SIGN_BIT));
    y += (a / (y * y) - y) * THIRD;
    y += (a / (y * y) - y) * THIRD;
    y += (a / (y * y) - y) * THIRD;
    return tiny ? y * CBRT_OF_INVERSE_LIFT : y;
  }

  /** x + π·phase = n·π + r, so the answer is (−1)ⁿ sin r. */
  static float wave(float x, float phase) {
    if (Math.abs(x) > LARGEST_ANGLE) {
      return Float.NaN;
    }
    float rounded = x * INVERSE_PI + phase + ROUNDER;
    float k = rounded - ROUNDER - phase;
    float r = x - k * PI0 - k * PI1 - k * PI2 - k * PI3;
    float z = r * r;
    float sine = ((z * S3 + S2) * (z * z) + (z * S1 + S0)) * (z * r) + r;
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(sine) ^ (Float.floatToRawIntBits(rounded) << 31));
  }

  static float normalCdf(float x) {
    float t = 4 / (Math.abs(x) + 4);
    float z = t * t;
    float high = (t * N7 + N6) * z + (t * N5 + N4);
    float low = (t * N3 + N2) * z + (t * N1 + N0);
    float tail = (high * (z * z) + low) * t * exp(x * -0.5f * x);
    return x < 0 ? tail : 1 - tail;
  }
}
