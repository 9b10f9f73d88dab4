package evovol.api;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.error.BadInputException;
import evovol.result.RunOutput;
import evovol.store.Json;
import java.util.List;

/** What a {@link VolatilityExperiment} found. Every array is a copy. */
public final class ExperimentResult {
  private final RunOutput findings;

  ExperimentResult(RunOutput findings) {
    this.findings = findings;
  }

  /** The models, from the lowest {@link #rankedBy} loss up. */
  public List<String> ranking() {
    return findings.result().ranking();
  }

  /** The loss that suits the target's noise: rmse or qlike. */
  public String rankedBy() {
    return findings.result().rankedBy().figure();
  }

  /**
   * One of a model's losses, or NaN where it is undefined.
   *
   * @param name rmse, qlike, mae, mape, r2, theil, ll, linex or mse
   * @throws IllegalArgumentException if there is no such model or loss
   */
  public double loss(String model, String name) {
    JsonNode loss = Json.tree(findings.result().model(known(model)).score().loss()).path(name);
    if (!loss.isNumber() && !loss.isNull()) {
      throw new BadInputException(name + " is not a loss. Try rmse or qlike.");
    }
    return loss.asDouble(Double.NaN);
  }

  /** The test days: ISO dates, or row numbers for a file that has no dates. */
  public List<String> days() {
    return findings.forecasts().days();
  }

  /** What happened on each test day, on the target's scale. */
  public double[] actual() {
    return findings.forecasts().actual().clone();
  }

  /**
   * A model's forecast of each test day.
   *
   * @throws IllegalArgumentException if there is no such model
   */
  public double[] forecasts(String model) {
    return findings.forecasts().of(known(model)).clone();
  }

  /** What was assumed about the data, and which fits went wrong. */
  public List<String> warnings() {
    return List.copyOf(findings.result().warnings());
  }

  /** The text of result.json, which holds every other figure. */
  public String json() {
    return Json.text(findings.result());
  }

  private String known(String model) {
    if (!ranking().contains(model)) {
      throw new BadInputException(model + " is not among the models " + ranking() + ".");
    }
    return model;
  }
}
