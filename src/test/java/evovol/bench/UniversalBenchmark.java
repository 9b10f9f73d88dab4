package evovol.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import evovol.config.ExperimentConfig;
import evovol.data.load.DataCache;
import evovol.experiment.CheckedMarkets;
import evovol.market.Market;
import evovol.model.evolved.UniversalEvolution;
import evovol.params.Parameters;
import evovol.walk.Period;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Evolves gp-universal again from the data in EVOVOL_DATA, and rewrites the shipped file. */
public final class UniversalBenchmark {
  private static final Path SHIPPED =
      Path.of("src/main/resources/evovol/model/evolved/universal.json");

  private UniversalBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<Market> markets = new ArrayList<>(every(1, "indices"));
    // Half of the stocks have about as many rows as the indices. The others stay unseen.
    markets.addAll(every(2, "stocks"));
    markets.addAll(every(1, "currencies"));
    String json =
        new ObjectMapper()
            .writerWithDefaultPrettyPrinter()
            .writeValueAsString(new UniversalEvolution(markets).forms());
    Files.writeString(SHIPPED, json + "\n");
    Bench.print("Wrote %s.", SHIPPED);
  }

  private static List<Market> every(int step, String protocol) {
    Path file = Path.of("experiments", protocol + ".params");
    ExperimentConfig config =
        ExperimentConfig.of(Parameters.read(file, List.of("panel=false", "models=har,ridge")));
    CheckedMarkets set = new CheckedMarkets(config, Period.TEST, new DataCache());
    List<String> names = set.set().names();
    return IntStream.iterate(0, i -> i < names.size(), i -> i + step)
        .mapToObj(i -> set.get(names.get(i), config).market())
        .toList();
  }
}
