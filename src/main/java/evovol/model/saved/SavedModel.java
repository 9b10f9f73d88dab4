package evovol.model.saved;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.model.features.Formulas;
import evovol.params.Attachment;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A fitted model as stored, field for field. Format 1 holds formulas and spells out their inputs,
 * so it means the same to a later version whose models use others. Format 2 holds a published
 * model's keys and coefficients, or a combination.
 *
 * @param parameters the target's, and those that said how to read the columns
 * @param unit of the data: decimal or percent
 * @param firstRow the first day of the data, which the inputs may look back to
 * @param from the first day fitted
 * @param to the last day fitted
 * @param inputs each input's definition, after those that it rests on
 * @param formulas one for each run; the forecast is the mean of those that are finite
 * @param keys the model's own settings, defaults included
 * @param state the other numbers that its forecasts need
 * @param members the models of a combination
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
    List<String> formulas,
    @JsonInclude(NON_EMPTY) Map<String, String> keys,
    @JsonInclude(NON_EMPTY) Map<String, Double> coefficients,
    @JsonInclude(NON_EMPTY) Map<String, List<Double>> state,
    @JsonInclude(NON_EMPTY) List<SavedModel> members) {

  /** The latest format. */
  public static final int FORMAT = 2;

  /** The format of a model that is made of formulas. */
  public static final int FORMULAS = 1;

  /** In a combination's state: its intercept, then the weight of each member. */
  public static final String WEIGHTS = "weights";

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
      if (json.path("format").asInt() < 1
          || (json.path("format").asInt() == FORMULAS && json.path("formulas").isEmpty())) {
        throw new BadInputException(file + " is not a saved model. " + REMEDY);
      }
      if (json.path("format").asInt() > FORMULAS && !json.path("formulas").isEmpty()) {
        throw new BadInputException(
            "%s has format %s, which holds no formulas, so it is damaged. %s"
                .formatted(file, json.get("format"), REMEDY));
      }
      addEmptyParts(json);
      quoteLineBreaks(json.path("parameters"));
      return READER.treeToValue(json, SavedModel.class);
    } catch (IOException e) {
      throw new BadInputException(file + " is not a saved model, or is damaged. " + REMEDY);
    }
  }

  /** Some files of format 1 list an extra column with a line break in its name, and no quotes. */
  private static void quoteLineBreaks(JsonNode json) {
    String extras = json.path("data.extra").asText();
    if (json instanceof ObjectNode parameters && extras.contains("\n") && !extras.contains("\"")) {
      parameters.put("data.extra", CommaList.print(List.of(extras.split(", "))));
    }
  }

  /** The parts that a model does not have are not written. */
  private static void addEmptyParts(JsonNode json) {
    if (json instanceof ObjectNode model) {
      List.of("keys", "coefficients", "state")
          .forEach(part -> model.putIfAbsent(part, model.objectNode()));
      model.putIfAbsent("members", model.arrayNode());
      model.path("members").forEach(SavedModel::addEmptyParts);
    }
  }

  /**
   * What brings the range proxy to the scale of the days fitted, as an experiment may have scaled
   * it on others.
   */
  double rangeFactor(History training, String file) {
    int first = rowOf(from, training);
    int last = rowOf(to, training);
    if (first < 0 || last < first) {
      throw new BadInputException(
          "%s uses the range proxy, which is scaled on the days from %s to %s, and the rows before the forecast lack them. Give it the whole history."
              .formatted(file, from, to));
    }
    return RangeProxy.factor(training.before(last + 1).from(first));
  }

  /** The row that has this label, or -1. */
  static int rowOf(String label, History known) {
    return IntStream.range(0, known.size())
        .filter(row -> known.label(row).equals(label))
        .findFirst()
        .orElse(-1);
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
