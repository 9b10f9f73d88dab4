package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.market.ColumnRemedy;
import evovol.market.Market;
import evovol.market.Scale;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Refuses a market that lacks what the models or the scores of an experiment need. */
public final class Requirements {
  private Requirements() {}

  public static void check(ExperimentConfig config, LoadedMarket loaded) {
    Market market = loaded.market();
    List<String> faults = new ArrayList<>();
    for (ModelEntry entry : config.models().entries()) {
      faults.addAll(entry.model().objections(market.history(0, 0), loaded.target(), loaded.file()));
      entry.model().needs().stream()
          .filter(column -> !market.columns().contains(column))
          .forEach(
              column ->
                  faults.add(
                      "The model " + entry.name() + " needs " + lacking(column, loaded.file())));
    }
    config.scoring().proxies().stream()
        .filter(column -> !market.columns().contains(column))
        .forEach(
            column ->
                faults.add(
                    config
                        .keys()
                        .fault("score.proxies", "it needs " + lacking(column, loaded.file()))));
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    refuseLogOfZero(config, loaded);
    config.scoring().periods().stream()
        .flatMap(range -> Stream.concat(range.from().stream(), range.to().stream()))
        .forEach(day -> day.in(market.data().dated()));
  }

  private static String lacking(String column, String file) {
    return "the column %s, which %s lacks. %s".formatted(column, file, ColumnRemedy.of(column));
  }

  /** Only a squared return that stands in for the variance can be zero. */
  private static void refuseLogOfZero(ExperimentConfig config, LoadedMarket loaded) {
    Market market = loaded.market();
    Target target = loaded.target();
    double[] variances = market.history().unfilled(target.column()).from(0);
    for (int row = 0; target.scale() == Scale.LOG && row < variances.length; row++) {
      if (variances[row] == 0) {
        throw new BadInputException(
            config
                .keys()
                .fault(
                    "target.scale",
                    "the variance of %s is zero on %s. Choose another scale."
                        .formatted(loaded.file(), market.label(row))));
      }
    }
  }
}
