package evovol.model.saved;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.Nulls.AS_EMPTY;
import static java.time.temporal.ChronoUnit.DAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import evovol.error.BadInputException;
import evovol.market.History;
import evovol.market.RangeProxy;
import evovol.market.Target;
import evovol.market.VarianceProxy;
import evovol.model.features.Formulas;
import evovol.params.Attachment;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.IOException;
import java.time.LocalDate;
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
 * @param proxy what measured the data's daily variance. Early files lack it, and the next
 * @param rowsPerYear of the data: about 252 for days, 52 for weeks
 * @param firstRow the first day of the data, which the inputs may look back to
 * @param from the first day fitted
 * @param to the last day fitted
 * @param inputs each input's definition, after those that it rests on
 * @param formulas one for each run; the forecast is the mean of those that are finite
 * @param keys the model's own settings, defaults included
 * @param state the other numbers that its forecasts need
 * @param members the models of a combination
 * @param checksum of all the rest. Members, early files and those written by hand have none
 */
public record SavedModel(
    int format,
    String model,
    String kind,
    Map<String, String> parameters,
    String unit,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) String proxy,
    @JsonInclude(NON_DEFAULT) @JsonSetter(nulls = AS_EMPTY) int rowsPerYear,
    String firstRow,
    String from,
    String to,
    Map<String, String> inputs,
    List<String> formulas,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) Map<String, String> keys,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) Map<String, Double> coefficients,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) Map<String, List<Double>> state,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) List<SavedModel> members,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) String checksum) {

  /** The latest format. */
  public static final int FORMAT = 2;

  /** The format of a model that is made of formulas. */
  public static final int FORMULAS = 1;

  /** In a combination's state: its intercept, then the weight of each member. */
  public static final String WEIGHTS = "weights";

  private static final String REMEDY = "Write one with evovol fit --save.";

  /** A field that is missing or null is refused, but for those that a model need not have. */
  private static final ObjectMapper READER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  /** The model in a file. */
  public static SavedModel read(Attachment attached) {
    String file = attached.name();
    try {
      JsonNode json = READER.readTree(attached.content());
      int format = json.path("format").asInt();
      if (format > FORMAT) {
        throw new BadInputException(
            "%s has format %s, and this version reads up to %s. Update evovol."
                .formatted(file, json.get("format"), FORMAT));
      }
      if (format < 1 || (format == FORMULAS && json.path("formulas").isEmpty())) {
        throw new BadInputException(file + " is not a saved model. " + REMEDY);
      }
      if (format > FORMULAS && !json.path("formulas").isEmpty()) {
        throw new BadInputException(
            "%s has format %s, which holds no formulas, so it is damaged. %s"
                .formatted(file, json.get("format"), REMEDY));
      }
      if (json.has(Checksum.FIELD)
          && !json.get(Checksum.FIELD).asText().equals(Checksum.of(json))) {
        throw new BadInputException(
            file
                + " is damaged: it has changed since it was saved. Fit again or, if you edited it on purpose, delete its checksum.");
      }
      quoteLineBreaks(json.path("parameters"));
      return READER.treeToValue(json, SavedModel.class);
    } catch (IOException e) {
      throw new BadInputException(file + " is not a saved model, or is damaged. " + REMEDY);
    }
  }

  /** The same with its checksum, as it is written to a file. */
  public SavedModel withChecksum() {
    ObjectNode json = READER.valueToTree(this);
    json.put(Checksum.FIELD, Checksum.of(json));
    return READER.convertValue(json, SavedModel.class);
  }

  /** Some files of format 1 list an extra column with a line break in its name, and no quotes. */
  private static void quoteLineBreaks(JsonNode json) {
    String extras = json.path("data.extra").asText();
    if (json instanceof ObjectNode parameters && extras.contains("\n") && !extras.contains("\"")) {
      parameters.put("data.extra", CommaList.print(List.of(extras.split(", "))));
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

  public static String proxy(History known) {
    return VarianceProxy.of(known).noun;
  }

  /**
   * The rows in a year of the data fitted, or 0 if that is not known. An early file has only the
   * year of its target, which is the data's unless the user chose another, such as 1.
   */
  int fittedRowsPerYear() {
    String target = parameters.getOrDefault("target.days", "");
    return rowsPerYear == 0 && target.matches("4|12|26|52|[23]\\d\\d")
        ? Integer.parseInt(target)
        : rowsPerYear;
  }

  /** About how many rows were fitted, judged by the first and last day. */
  long rowsFitted() {
    return from.contains("-")
        ? DAYS.between(LocalDate.parse(from), LocalDate.parse(to)) * fittedRowsPerYear() / 365
        : Long.parseLong(to) - Long.parseLong(from);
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
            "target.mean", target.meanSetting(),
            "target.days", String.valueOf(target.daysPerYear()),
            "horizon", String.valueOf(target.horizon())));
  }
}
