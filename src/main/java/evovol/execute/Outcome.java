package evovol.execute;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.MutableConfigOverride;
import com.fasterxml.jackson.databind.json.JsonMapper;
import evovol.model.Summary;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/**
 * What a task gave for one market: forecasts and a summary, or neither and the reason why the fit
 * failed.
 *
 * @param forecasts one for each origin of the task's stretch, from its start to its end
 * @param path of the last test day's forecast, if it has one
 * @param clamped how many of the test days' forecasts the model cut to a range
 * @param contributions how far each input moved the forecast at the last row since the row before
 */
public record Outcome(
    double[] forecasts,
    List<Double> path,
    int clamped,
    Map<String, Double> contributions,
    @Nullable Summary summary,
    @Nullable String failure) {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .withConfigOverride(Outcome.class, Outcome::withoutFieldNames)
          .withConfigOverride(Summary.class, Outcome::withoutFieldNames)
          .build();

  /** The names would be most of the journal of a daily refit. */
  private static void withoutFieldNames(MutableConfigOverride type) {
    type.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY));
  }

  static Outcome failed(String reason) {
    return new Outcome(new double[0], List.of(), 0, Map.of(), null, reason);
  }

  /** A line of ASCII that keeps every bit, for the journal and for the way back from a cluster. */
  public static String encode(List<Outcome> outcomes) {
    return Failable.get(() -> JSON.writeValueAsString(outcomes));
  }

  public static List<Outcome> decode(String encoded) {
    return List.of(Failable.get(() -> JSON.readValue(encoded, Outcome[].class)));
  }
}
