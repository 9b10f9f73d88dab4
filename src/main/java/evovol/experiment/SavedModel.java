package evovol.experiment;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import evovol.error.BadInputException;
import evovol.market.Market;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.market.Target;
import evovol.model.Evolved;
import evovol.model.features.Formulas;
import evovol.params.CommaList;
import evovol.params.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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

  private static final int FORMAT = 1;
  private static final long MOST_BYTES = 100_000_000;
  private static final String REMEDY = "Write one with evovol fit --save.";

  private static final ObjectMapper READER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  /** Refuses a model that is not made of formulas. */
  public static SavedModel of(ExperimentConfig experiment, WholeFit fit) {
    List<Evolved> runs = FitDiagnostics.evolved(fit.runs());
    if (runs.isEmpty()) {
      throw new BadInputException(
          "%s is not a formula, so it cannot be saved or exported. Choose gp, gp-formula, gp-paper, ridge or formula."
              .formatted(fit.model()));
    }
    Map<String, String> inputs = new LinkedHashMap<>();
    runs.forEach(run -> inputs.putAll(run.inputs()));
    List<String> formulas = runs.stream().map(Evolved::formula).toList();
    Market market = fit.market();
    return new SavedModel(
        FORMAT,
        fit.model(),
        fit.kind(),
        parameters(experiment, fit.target(), Formulas.read(inputs, formulas).columns()),
        unit(market),
        market.label(0),
        fit.from(),
        fit.to(),
        inputs,
        formulas);
  }

  static SavedModel read(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + " is not the file of a saved model. " + REMEDY);
      }
      JsonNode json = READER.readTree(Files.readAllBytes(file));
      if (json.path("format").asInt() > FORMAT) {
        throw new BadInputException(
            "%s has format %s, and this version reads up to %s. Update evovol."
                .formatted(file, json.get("format"), FORMAT));
      }
      if (json.path("format").asInt() < 1 || json.path("formulas").isEmpty()) {
        throw new BadInputException(file + " is not a saved model. " + REMEDY);
      }
      return READER.treeToValue(json, SavedModel.class);
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + " is not a saved model, or is damaged. " + REMEDY);
    } catch (IOException e) {
      throw new BadInputException(
          file + " cannot be read as a saved model. Check the file and its permissions.");
    }
  }

  static String unit(Market market) {
    return market.data().percent() ? "percent" : "decimal";
  }

  /** The formulas and their inputs, ready to be evaluated. */
  public Formulas parsed() {
    return Formulas.read(inputs, formulas);
  }

  private static Map<String, String> parameters(
      ExperimentConfig experiment, Target target, List<String> columns) {
    Map<String, String> kept = new TreeMap<>();
    for (Role role : Role.values()) {
      for (String key : List.of("data." + role.key(), "data." + role.key() + ".unit")) {
        if (experiment.keys.stated(key)) {
          kept.put(key, experiment.resolved.get(key));
        }
      }
    }
    List<String> extras =
        columns.stream()
            .filter(
                c ->
                    Role.named(c).isEmpty()
                        && !c.equals(target.column())
                        && !c.equals(RangeProxy.COLUMN))
            .toList();
    if (!extras.isEmpty()) {
      kept.put("data.extra", CommaList.print(extras));
    }
    kept.putAll(settings(target));
    return kept;
  }

  /** The parameters that give this target. */
  static Map<String, String> settings(Target target) {
    return new TreeMap<>(
        Map.of(
            "target.column", target.column(),
            "target.scale", Parameters.spelling(target.scale()),
            "target.mean", String.valueOf(target.mean()),
            "target.days", String.valueOf(target.daysPerYear()),
            "horizon", String.valueOf(target.horizon())));
  }
}
