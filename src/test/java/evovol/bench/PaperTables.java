package evovol.bench;

import evovol.data.load.Readings;
import evovol.evolve.TrainingSet;
import evovol.feature.Feature;
import evovol.market.Design;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.features.Terminals;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tables of 23 market conditions, with the next day's volatility as the target. */
final class PaperTables {
  private static final int INPUTS = 23;
  private static final Target TARGET = Target.nextDay(Scale.VOLATILITY);
  private static final String FOLDER = System.getenv().getOrDefault("EVOVOL_DATA", "");
  private static final Market MARKET = FOLDER.isEmpty() ? Markets.full(3000, 1) : ftse();

  private PaperTables() {}

  static String source() {
    return FOLDER.isEmpty()
        ? "a simulated market (EVOVOL_DATA is not set)"
        : "the FTSE 100 from 2004";
  }

  /** The paper's terminals. Further lags of volatility stand in for those that a market lacks. */
  static TrainingSet raw(int rows) {
    int first = FOLDER.isEmpty() ? 100 : MARKET.rowsBefore(LocalDate.of(2004, 1, 9).toEpochDay());
    History window = MARKET.history(first, first + rows);
    List<Feature> inputs =
        new ArrayList<>(Design.of(window, TARGET, Terminals.paper(window, TARGET)).inputs());
    for (int lag = 6; inputs.size() < INPUTS; lag++) {
      inputs.add(TARGET.daily().lag("vol_" + lag, lag - 1));
    }
    Design design = Design.of(window, TARGET, inputs);
    return new TrainingSet(design.names(), design.columns(), design.response());
  }

  /** The same with each column, and the target, brought to mean 0 and variance 1. */
  static TrainingSet standardised(int rows) {
    TrainingSet raw = raw(rows);
    double[][] columns =
        Arrays.stream(raw.columns()).map(PaperTables::standardise).toArray(double[][]::new);
    return new TrainingSet(raw.names(), columns, standardise(raw.target()));
  }

  private static double[] standardise(double[] column) {
    double mean = Arrays.stream(column).average().orElseThrow();
    double variance =
        Arrays.stream(column).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    return Arrays.stream(column).map(x -> (x - mean) / Math.sqrt(variance)).toArray();
  }

  private static Market ftse() {
    Table table = Table.read(Path.of(FOLDER, "markets", "ftse.csv"), ReadOptions.DETECT);
    return Readings.of(table, "rv", List.of()).market();
  }
}
