package evovol.data.load;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.error.BadInputException;
import evovol.market.ColumnRemedy;
import evovol.market.Market;
import evovol.market.Scale;
import evovol.market.Target;
import java.util.ArrayList;
import java.util.Collection;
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
      for (String need : lacking(entry.model().needs(), loaded)) {
        faults.add("The model " + entry.name() + " needs " + need);
      }
    }
    for (String need : lacking(config.scoring().proxies(), loaded)) {
      faults.add(config.keys().fault("score.proxies", "it needs " + need));
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    refuseLogOfZero(config, loaded);
    config.scoring().periods().stream()
        .flatMap(range -> Stream.concat(range.from().stream(), range.to().stream()))
        .forEach(day -> day.in(market.data().dated()));
  }

  /** For each of these columns that the market lacks, the end of a message. */
  private static List<String> lacking(Collection<String> columns, LoadedMarket loaded) {
    String need = "the column %s, which %s lacks. %s";
    return columns.stream()
        .filter(column -> !loaded.market().columns().contains(column))
        .map(column -> need.formatted(column, loaded.file(), ColumnRemedy.of(column)))
        .toList();
  }

  /** Only a squared return that stands in for the variance can be zero. */
  private static void refuseLogOfZero(ExperimentConfig config, LoadedMarket loaded) {
    Market market = loaded.market();
    Target target = loaded.target();
    double[] variances = market.history().unfilled(target.column()).from(0);
    for (int row = 0; target.scale() == Scale.LOG && row < variances.length; row++) {
      if (variances[row] == 0) {
        String why = "the variance of %s is zero on %s. Choose another scale.";
        throw config.fault("target.scale", why.formatted(loaded.file(), market.label(row)));
      }
    }
  }
}
