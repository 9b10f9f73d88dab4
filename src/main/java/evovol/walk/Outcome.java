package evovol.walk;

import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.model.Summary;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a task gave for one market: forecasts and a summary, or neither and the reason why the fit
 * failed.
 *
 * @param path of the last forecast, if it has one
 * @param clamped how many of the forecasts the model cut to a range
 */
public record Outcome(
    double[] forecasts,
    List<Double> path,
    int clamped,
    Margins margins,
    @Nullable Summary summary,
    @Nullable String failure) {

  private static final ObjectMapper JSON = new ObjectMapper();

  static Outcome failed(String reason) {
    return new Outcome(new double[0], List.of(), 0, Margins.NONE, null, reason);
  }

  /** One line of JSON that keeps every bit, for the journal and for the way back from a cluster. */
  public static byte[] encode(List<Outcome> outcomes) {
    try {
      return JSON.writeValueAsBytes(outcomes);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Outcome> decode(byte[] encoded) {
    try {
      return List.of(JSON.readValue(encoded, Outcome[].class));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
