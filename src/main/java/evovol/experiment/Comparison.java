package evovol.experiment;

import evovol.file.InputFile;
import evovol.params.Parameters;
import evovol.result.Details;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.score.Forecasts;
import evovol.score.Scorecard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The use case behind {@code evovol compare}. */
public final class Comparison {
  private Comparison() {}

  /** Scores forecasts that were made elsewhere. */
  public static RunOutput compare(
      Forecasts forecasts,
      int horizon,
      long seed,
      Map<String, String> parameters,
      InputFile input,
      List<String> warnings) {
    Scorecard card = Scorecard.of(forecasts, horizon, seed);
    Map<String, Result.Model> models = new LinkedHashMap<>();
    card.models()
        .forEach(
            (name, score) -> models.put(name, new Result.Model(score, null, null, null, null)));
    Result result =
        new Result(
            Result.FORMAT,
            parameters,
            List.of(input),
            null,
            new Result.Target(null, Parameters.spelling(forecasts.scale()), horizon, null, null),
            Result.Span.of(forecasts.days()),
            forecasts.models().get(0),
            Assessment.ranking(card),
            models,
            card.tests(),
            card.encompassing(),
            card.confidenceSet(),
            Map.of(),
            Map.of(),
            List.of(),
            warnings);
    return new RunOutput(
        result, forecasts, new Details(Result.FORMAT, null, Map.of(), List.of(), null), List.of());
  }
}
