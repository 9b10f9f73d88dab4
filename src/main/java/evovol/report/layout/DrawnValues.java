package evovol.report.layout;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes a curve's values to six digits: more than a screen shows would only enlarge the page. */
final class DrawnValues extends JsonSerializer<double[]> {
  private static final int DIGITS = 6;

  /** A smaller size is drawn as zero. */
  private static final int LEAST_EXPONENT = -290;

  private static final double[] TENS =
      IntStream.rangeClosed(LEAST_EXPONENT - DIGITS, 308)
          .mapToDouble(exponent -> StrictMath.pow(10, exponent))
          .toArray();

  @Override
  public void serialize(double[] values, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    StringBuilder text = new StringBuilder("[");
    for (double value : values) {
      append(value, text.append(text.length() > 1 ? "," : ""));
    }
    out.writeRawValue(text.append(']').toString());
  }

  /** Whole digits and a power of ten, as in 123457e-6. */
  private static void append(double value, StringBuilder text) {
    if (!Double.isFinite(value)) {
      text.append("null");
    } else if (Math.abs(value) < TENS[DIGITS]) {
      text.append('0');
    } else {
      int found = Arrays.binarySearch(TENS, Math.abs(value));
      int unit = (found >= 0 ? found : -found - 2) - (DIGITS - 1);
      text.append(Math.round(value / TENS[unit]))
          .append('e')
          .append(unit + LEAST_EXPONENT - DIGITS);
    }
  }
}
