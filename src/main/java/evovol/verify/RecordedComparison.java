package evovol.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The options with which {@code evovol compare} makes a result again. */
final class RecordedComparison {
  private RecordedComparison() {}

  /**
   * Those that were typed, and the scale and horizon, which may have come from a run's result
   * beside the forecasts. A default is not stated, as the command then warns of less.
   */
  static Map<String, String> options(Map<String, String> parameters, JsonNode result) {
    Map<String, String> options = new TreeMap<>();
    options.put("--scale", parameters.getOrDefault("target.scale", "volatility"));
    options.put("--horizon", parameters.getOrDefault("horizon", "1"));
    options.remove("--scale", "volatility");
    options.remove("--horizon", "1");
    if (!result.has("version")) {
      options.putAll(implied(parameters, result));
    }
    parameters.entrySet().stream()
        .filter(typed -> typed.getKey().startsWith("--"))
        .forEach(typed -> options.put(typed.getKey(), typed.getValue()));
    return options;
  }

  /** The first releases did not record what was typed, but most of it shows in their results. */
  private static Map<String, String> implied(Map<String, String> parameters, JsonNode result) {
    Map<String, String> options = new TreeMap<>();
    String actual = parameters.get("actual");
    if (actual != null) {
      List<String> models = new ArrayList<>();
      result.path("models").fieldNames().forEachRemaining(models::add);
      options.put("--models", String.join(",", models));
      options.put("--actual", actual);
    }
    // A table of VaRs has its own probabilities, unless one was recorded.
    List<String> probabilities =
        result.findValuesAsText("probability").stream().distinct().toList();
    if (!probabilities.isEmpty() && (actual != null || parameters.containsKey("probability"))) {
      options.put("--probability", String.join(",", probabilities));
    }
    return options;
  }
}
