package evovol.execute;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import evovol.model.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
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
    UnscoredForecasts unscored,
    @Nullable Summary summary,
    @Nullable String failure) {

  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  static Outcome failed(String reason) {
    return new Outcome(new double[0], List.of(), 0, UnscoredForecasts.NONE, null, reason);
  }

  /** Whether it holds only forecasts and a count of rows, as that of most daily refits does. */
  public boolean plain() {
    return summary != null
        && summary.saysOnlyRows()
        && unscored.holdNothing()
        && path.isEmpty()
        && clamped == 0;
  }

  /**
   * One line that keeps every bit, for the journal and for the way back from a cluster. It is JSON,
   * but for a lone plain outcome: that is its rows and the bits of its forecasts, in Base64.
   */
  public static byte[] encode(List<Outcome> outcomes) {
    Outcome first = outcomes.get(0);
    if (outcomes.size() == 1 && first.plain()) {
      ByteBuffer bits = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * first.forecasts.length);
      bits.putInt(Objects.requireNonNull(first.summary).rows());
      for (double forecast : first.forecasts) {
        bits.putDouble(forecast);
      }
      return Base64.getEncoder().encode(bits.array());
    }
    try {
      return JSON.writeValueAsBytes(outcomes);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Outcome> decode(byte[] encoded) {
    if (encoded[0] != '[') {
      ByteBuffer bits = ByteBuffer.wrap(Base64.getDecoder().decode(encoded));
      Summary summary = Summary.plain(bits.getInt());
      double[] forecasts = new double[bits.remaining() / Double.BYTES];
      bits.asDoubleBuffer().get(forecasts);
      return List.of(new Outcome(forecasts, List.of(), 0, UnscoredForecasts.NONE, summary, null));
    }
    try {
      return List.of(JSON.readValue(encoded, Outcome[].class));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
