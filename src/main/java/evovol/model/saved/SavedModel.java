package evovol.model.saved;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.Target;
import evovol.model.features.Formulas;
import evovol.params.Attachment;
import evovol.params.Parameters;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A fitted model as stored, field for field. It spells out its inputs, so it means the same to a
 * later version whose models use others.
 *
 * @param parameters the target's, and those that said how to read the columns
 * @param unit of the data: decimal or percent
 * @param firstRow the first day of the data, which the inputs may look back to
 * @param from the first day fitted
 * @param to the last day fitted
 * @param inputs each input's definition, after those that it rests on
 * @param formulas one for each run; the forecast is the mean of those that are finite
 */
public record SavedModel(
    int format,
    String model,
    String kind,
    Map<String, String> parameters,
    String unit,
    String firstRow,
    String from,
    String to,
    Map<String, String> inputs,
    List<String> formulas) {

  public static final int FORMAT = 1;

  private static final String REMEDY = "Write one with evovol fit --save.";

  private static final ObjectMapper READER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  /** The model in a file. */
  public static SavedModel read(Attachment attached) {
    String file = attached.name();
    try {
      JsonNode json = READER.readTree(attached.content());
      if (json.path("format").asInt() > FORMAT) {
        throw new BadInputException(
            "%s has format %s, and this version reads up to %s. Update evovol."
                .formatted(file, json.get("format"), FORMAT));
      }
      if (json.path("format").asInt() < 1 || json.path("formulas").isEmpty()) {
        throw new BadInputException(file + " is not a saved model. " + REMEDY);
      }
      return READER.treeToValue(json, SavedModel.class);
    } catch (IOException e) {
      throw new BadInputException(file + " is not a saved model, or is damaged. " + REMEDY);
    }
  }

  public static String unit(History known) {
    return known.percent() ? "percent" : "decimal";
  }

  /** The formulas and their inputs, ready to be evaluated. */
  public Formulas parsed() {
    return Formulas.read(inputs, formulas);
  }

  /** The parameters that give this target. */
  public static Map<String, String> settings(Target target) {
    return new TreeMap<>(
        Map.of(
            "target.column", target.column(),
            "target.scale", Parameters.spelling(target.scale()),
            "target.mean", String.valueOf(target.mean()),
            "target.days", String.valueOf(target.daysPerYear()),
            "horizon", String.valueOf(target.horizon())));
  }
}
