package evovol.walk;

import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.model.Summary;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What a task gave: forecasts and a summary, or neither and the reason why the fit failed.
 *
 * @param clamped how many of the forecasts the model cut to a range
 */
public record Outcome(
    double[] forecasts, int clamped, @Nullable Summary summary, @Nullable String failure) {

  private static final ObjectMapper JSON = new ObjectMapper();

  /** One line of JSON that keeps every bit, for the journal and for the way back from a cluster. */
  public byte[] encode() {
    try {
      return JSON.writeValueAsBytes(this);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Outcome decode(byte[] encoded) {
    try {
      return JSON.readValue(encoded, Outcome.class);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
