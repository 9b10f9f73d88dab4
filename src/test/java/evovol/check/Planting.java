package evovol.check;

import static evovol.cli.Invocation.evovol;

import evovol.check.PlantedFault.Planted;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One kind of fault, planted again and again at random places in random stretches of prices.
 *
 * @param missed the files' dates of those that were not found
 * @param largestMove of har's VaR, as a share, where a fault was repaired
 */
public record Planting(List<String> missed, double largestMove) {
  private static final int ROWS = 500;

  /** Writes its files in a scratch folder. */
  public static Planting of(
      PlantedFault fault, List<Sheet> markets, int trials, long seed, Path scratch) {
    Random random = new Random(seed);
    List<String> missed = new ArrayList<>();
    double largest = 0;
    for (int trial = 0; trial < trials; trial++) {
      Sheet market = markets.get(random.nextInt(markets.size()));
      int from = random.nextInt(market.size() - ROWS);
      Planted planted = fault.in(market.rows(from, from + ROWS), random);
      if (!planted.found(fault.repaired)) {
        missed.add(planted.date());
      } else if (fault.repaired) {
        double ratio =
            valueAtRisk(planted.text(), scratch) / valueAtRisk(planted.twin().text(), scratch);
        largest = Math.max(largest, Math.abs(ratio - 1));
      }
    }
    return new Planting(missed, largest);
  }

  private static double valueAtRisk(String text, Path scratch) {
    try {
      Path file = Files.writeString(scratch.resolve("planted.csv"), text);
      return evovol("forecast", file, "-p", "models=har", "--threads", 1, "--json")
          .json()
          .requiredAt("/models/har/valueAtRisk")
          .doubleValue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
